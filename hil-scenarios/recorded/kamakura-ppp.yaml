# navrig run hil-scenarios/recorded/kamakura-ppp.yaml --clock virtual    INCONCLUSIVE: REF-1 passes, REF-2 is not resolved
# Recording: Rui Hirokawa, cssrlib-data (MIT). Products: CODE/AIUB. They are not shipped.
name: Kamakura, with precise point positioning for a truth
drive:
  recording:
    - ${NAVRIG_DATA}/drives/kamakura-kinematic/SEPT265G.21O
    - ${NAVRIG_DATA}/drives/kamakura-kinematic/SEPT2650.21P
  to: 60s                # the truth still uses all six minutes
  truth:
    estimator: ppp
    extra:               # the device does not get these
      - ${NAVRIG_DATA}/drives/kamakura-kinematic/COD0MGXFIN_20212650000_01D_05M_ORB.SP3
      - ${NAVRIG_DATA}/drives/kamakura-kinematic/COD0MGXFIN_20212650000_01D_01D_OSB.BIA
checks:
  - { id: REF-1, type: horizontal-error, percentile: 95, max: 5m }
  - { id: REF-2, type: horizontal-error, percentile: 95, max: 2m }    # six minutes of PPP are too few to tell
