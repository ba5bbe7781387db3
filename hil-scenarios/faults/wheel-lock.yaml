name: A wheel locks
description: >
  PASS. For 20 s the rear left wheel reads zero, mostly in a tunnel. The default receiver uses only GNSS, and gives no
  position there. With --estimator gnss-wss-yaw: FAIL.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 40s
    route: ../../fixtures/routes/city-blocks.gpx
    gnss_rate: 2Hz
faults:
  - { type: wheel-lock, from: 10s, to: 30s, wheels: rl }
  - { type: outage, from: 12s, to: 30s }
checks:
  - { id: ACC-1, type: horizontal-error, percentile: 95, max: 5m }
  - { id: INT-1, type: integrity, alert_limit: 25m, time_to_alert: 2s }
