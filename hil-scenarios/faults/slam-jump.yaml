name: A false loop closure
description: >
  PASS. For 20 s the SLAM poses are 10 m and 5 degrees off. The sky is open, so the position must stay good. The
  default virtual receiver uses only GNSS; the test bites on a device that fuses this sensor.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 40s
    route: ../../fixtures/routes/city-blocks.gpx
    gnss_rate: 2Hz
    slam: { scale: 0.03 }
faults:
  - { type: slam-jump, from: 10s, to: 30s, distance: 0.3, turn: 5deg }
checks:
  - { id: ACC-1, type: horizontal-error, percentile: 95, max: 5m }
  - { id: INT-1, type: integrity, alert_limit: 25m, time_to_alert: 2s }
