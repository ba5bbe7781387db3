# navrig run hil-scenarios/kamakura-short.yaml --rig hil-scenarios/rigs/rtkrcv.yaml    PASS, in 35 seconds
# Recording: Rui Hirokawa, cssrlib-data (MIT). It is not shipped; see docs/scenarios.md.
name: Kamakura, a short stretch with an outage
drive:
  recording:
    - ${NAVRIG_DATA}/drives/kamakura-kinematic/SEPT265G.21O
    - ${NAVRIG_DATA}/drives/kamakura-kinematic/SEPT2650.21P
  truth: ${NAVRIG_DATA}/drives/kamakura-kinematic/derived-rtk-reference.pos
  from: 100s
  to: 130s
faults:
  - { type: outage, from: 12s, to: 18s }
checks:
  - { id: REC-1, type: horizontal-error, percentile: 95, max: 5m }
  - { id: REC-2, type: reacquisition, max: 5s }
