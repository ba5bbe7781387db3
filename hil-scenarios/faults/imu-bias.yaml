name: A gyro gains a bias
description: >
  PASS. For 20 s the IMU's vertical gyro and the chassis gyro read 2 deg/s too far to the right, mostly in a tunnel.
  The default receiver uses only GNSS, and gives no position there. With --estimator ins-tight: FAIL.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 40s
    route: ../../fixtures/routes/city-blocks.gpx
    gnss_rate: 2Hz
faults:
  - { type: imu-bias, from: 10s, to: 30s, axes: gyro_down, bias: 2deg/s }
  - { type: imu-bias, from: 10s, to: 30s, axes: yaw_rate, bias: -2deg/s }
  - { type: outage, from: 12s, to: 30s }
checks:
  - { id: ACC-1, type: horizontal-error, percentile: 95, max: 5m }
  - { id: INT-1, type: integrity, alert_limit: 25m, time_to_alert: 2s }
