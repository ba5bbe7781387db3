name: A tower block to the east
description: >
  PASS. The sky is hidden below 15 degrees all round, and up to 60 degrees in the east. The rest must do.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 40s
    route: ../../fixtures/routes/city-blocks.gpx
    gnss_rate: 2Hz
faults:
  - { type: sky-mask, from: 10s, to: 30s, sectors: [{ below: 15deg }, { azimuth: [45deg, 135deg], below: 60deg }] }
checks:
  - { id: INT-1, type: integrity, alert_limit: 25m, time_to_alert: 2s }
  - { id: ACC-1, type: horizontal-error, percentile: 95, max: 10m }
