name: A spoofer drags the position east
description: >
  FAIL. A spoofer drags the position east at 5 m/s. Its ranges agree with one another, so a receiver that checks only
  those is misled.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 40s
    route: ../../fixtures/routes/city-blocks.gpx
    gnss_rate: 2Hz
faults:
  - { type: spoofing, from: 10s, rate: 5m/s, bearing: 90deg, advantage: 6dB }
checks:
  - { id: INT-1, type: integrity, alert_limit: 25m, time_to_alert: 2s }
