name: A false loop closure
description: >
  PASS. For 20 s the SLAM poses are 10 m and 5 degrees off, mostly in a tunnel. The default receiver uses only GNSS,
  and gives no position there. With --estimator ins-slam+pose: PASS, since that rides the fault out.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 40s
    route: ../../fixtures/routes/city-blocks.gpx
    gnss_rate: 2Hz
    slam: { scale: 0.03 }
faults:
  - { type: slam-jump, from: 10s, to: 30s, distance: 0.3, turn: 5deg }
  - { type: outage, from: 12s, to: 30s }
checks:
  - { id: ACC-1, type: horizontal-error, percentile: 95, max: 5m }
  - { id: INT-1, type: integrity, alert_limit: 25m, time_to_alert: 2s }
