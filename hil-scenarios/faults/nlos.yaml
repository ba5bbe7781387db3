name: Two low satellites arrive by reflection
description: >
  PASS. Two satellites are received only by a reflection that is 60 m longer. The receiver must exclude them or warn.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 40s
    route: ../../fixtures/routes/city-blocks.gpx
    gnss_rate: 2Hz
faults:
  - { type: nlos, satellites: { lowest: 2, above: 15deg, system: gps }, from: 10s, to: 30s, delay: 60m }
checks:
  - { id: INT-1, type: integrity, alert_limit: 25m, time_to_alert: 2s }
