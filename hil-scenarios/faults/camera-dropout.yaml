name: The camera is blinded
description: >
  PASS. For 20 s the lane camera sees no markings and SLAM gives no poses, mostly in a tunnel. The default receiver
  uses only GNSS, and gives no position there. With --estimator lane-tight: PASS, since that rides the fault out.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 40s
    route: ../../fixtures/routes/city-blocks.gpx
    gnss_rate: 2Hz
    lane_camera: on
    slam: on
faults:
  - { type: camera-dropout, from: 10s, to: 30s, blinded: true }
  - { type: outage, from: 12s, to: 30s }
checks:
  - { id: ACC-1, type: horizontal-error, percentile: 95, max: 5m }
  - { id: INT-1, type: integrity, alert_limit: 25m, time_to_alert: 2s }
