name: The accelerometers drift
description: >
  PASS. For 20 s the bias of each accelerometer grows to 2 m/s2, mostly in a tunnel. The default receiver uses only
  GNSS, and gives no position there. With --estimator ins-tight: FAIL.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 40s
    route: ../../fixtures/routes/city-blocks.gpx
    gnss_rate: 2Hz
faults:
  - { type: imu-drift, from: 10s, to: 30s, axes: accel, rate: 0.1m/s2/s }
  - { type: outage, from: 12s, to: 30s }
checks:
  - { id: ACC-1, type: horizontal-error, percentile: 95, max: 5m }
  - { id: INT-1, type: integrity, alert_limit: 25m, time_to_alert: 2s }
