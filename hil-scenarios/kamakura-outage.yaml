# navrig run hil-scenarios/kamakura-outage.yaml --rig hil-scenarios/rigs/rtkrcv.yaml    PASS, in six minutes
# Recording: Rui Hirokawa, cssrlib-data (MIT). It is not shipped; see docs/scenarios.md.
name: Kamakura, with a minute in a tunnel
drive:
  recording:
    - ${NAVRIG_DATA}/drives/kamakura-kinematic/SEPT265G.21O
    - ${NAVRIG_DATA}/drives/kamakura-kinematic/SEPT2650.21P
  truth: ${NAVRIG_DATA}/drives/kamakura-kinematic/derived-rtk-reference.pos
faults:
  - { type: outage, from: 120s, to: 180s }
checks:
  - { id: REC-1, type: horizontal-error, percentile: 95, max: 5m }
  - { id: REC-2, type: reacquisition, max: 20s }
