name: A tyre goes soft
description: >
  PASS. For 20 s the rear right wheel reads 3% too fast, mostly in a tunnel. The default receiver uses only GNSS, and
  gives no position there. With --estimator gnss-wss: FAIL.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 40s
    route: ../../fixtures/routes/city-blocks.gpx
    gnss_rate: 2Hz
faults:
  - { type: wheel-scale, from: 10s, to: 30s, wheels: rr, error: 3% }
  - { type: outage, from: 12s, to: 30s }
checks:
  - { id: ACC-1, type: horizontal-error, percentile: 95, max: 5m }
  - { id: INT-1, type: integrity, alert_limit: 25m, time_to_alert: 2s }
