name: One range turns noisy
description: >
  PASS. The code of one satellite scatters by 40 m, without a bias. The receiver must not mislead.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 40s
    route: ../../fixtures/routes/city-blocks.gpx
    gnss_rate: 2Hz
faults:
  - { type: variance-jump, satellites: { lowest: 1, above: 15deg, system: gps }, from: 10s, to: 30s, sigma: 40m }
checks:
  - { id: INT-1, type: integrity, alert_limit: 25m, time_to_alert: 2s }
  - { id: ACC-1, type: horizontal-error, percentile: 95, max: 10m }
