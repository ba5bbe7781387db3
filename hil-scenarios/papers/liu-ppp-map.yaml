# navrig run hil-scenarios/papers/liu-ppp-map.yaml --clock virtual --estimator ppp-map
name: Integers fixed along a coarse road map
description: >
  PASS. Twenty minutes round some blocks, with a map that is 3 m off, as OpenStreetMap may be. The map must do no harm: once the
  integers are fixed, the error is a few centimetres.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 20min
    route: ../../fixtures/routes/city-blocks.gpx
    signals: [L1, L2, E1, E5b]
    gnss_rate: 1Hz
    imu: { rate: 10Hz }
    road_map: { error: 3m }
checks:
  - { id: ACC-1, type: horizontal-error, from: 18min, percentile: 95, max: 0.03m }
