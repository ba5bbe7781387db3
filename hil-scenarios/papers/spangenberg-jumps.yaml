# navrig run hil-scenarios/papers/spangenberg-jumps.yaml --clock virtual --estimator dic    PASS
name: Jumps of mean and variance
description: >
  The faults of Spangenberg's simulation, at their published times and sizes, on the simulator's far quieter
  ranges. One satellite is biased and later turns noisy, while a second is biased.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 160s
    route: ../../fixtures/routes/city-blocks.gpx
    signals: [L1]
    gnss_rate: 1Hz
faults:
  - { type: nlos, satellites: { highest: 1 }, from: 30s, to: 60s, delay: 40m }
  - { type: variance-jump, satellites: { highest: 1 }, from: 100s, to: 140s, sigma: 40m }
  - { type: nlos, satellites: { lowest: 1, above: 25deg }, from: 110s, to: 150s, delay: 40m }
compare: [ekf, raim, scc, dic]
checks:
  - { id: ACC-1, type: horizontal-error, percentile: 95, max: 3m }
  - { id: INT-1, type: integrity, alert_limit: 25m, time_to_alert: 2s }
