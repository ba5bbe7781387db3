name: A bad upload
description: >
  PASS. One satellite broadcasts an orbit that is 2 km ahead of it and a clock that is 1 us off, until a sound upload.
  The receiver must exclude it.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 40s
    route: ../../fixtures/routes/city-blocks.gpx
    gnss_rate: 2Hz
faults:
  - { type: bad-ephemeris, satellites: { highest: 1, system: gps }, from: 10s, to: 30s, along_track: 2km, clock: 1us }
checks:
  - { id: INT-1, type: integrity, alert_limit: 25m, time_to_alert: 2s }
  - { id: ACC-1, type: horizontal-error, percentile: 95, max: 10m }
