name: The camera follows the wrong lane
description: >
  PASS. For 20 s the camera reports the markings of the lane to the left, mostly in a tunnel. The default receiver
  uses only GNSS, and gives no position there. With --estimator lane-tight: PASS, since that rides the fault out.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 40s
    route: ../../fixtures/routes/city-blocks.gpx
    gnss_rate: 2Hz
    lane_camera: on
faults:
  - { type: wrong-lane, from: 10s, to: 30s, direction: left, types: { left: solid, right: dashed } }
  - { type: outage, from: 12s, to: 30s }
checks:
  - { id: ACC-1, type: horizontal-error, percentile: 95, max: 5m }
  - { id: INT-1, type: integrity, alert_limit: 25m, time_to_alert: 2s }
