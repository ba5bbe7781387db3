name: Under wet trees
description: >
  PASS. All signals sink by 15 dB in five seconds. The ranges turn noisy and the weakest are lost.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 40s
    route: ../../fixtures/routes/city-blocks.gpx
    gnss_rate: 2Hz
faults:
  - { type: cn0-loss, from: 10s, to: 30s, loss: 15dB, ramp: 5s }
checks:
  - { id: INT-1, type: integrity, alert_limit: 25m, time_to_alert: 2s }
  - { id: ACC-1, type: horizontal-error, percentile: 95, max: 15m }
