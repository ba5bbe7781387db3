name: Late GNSS data
description: >
  PASS. GNSS data comes half a second late for ten seconds. The receiver dates each fix by its epoch, so the fix is
  still right.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 30s
    route: ../../fixtures/routes/city-blocks.gpx
    speed: 40km/h
faults:
  - { type: delay, traffic: gnss, delay: 500ms, from: 10s, to: 20s }
checks:
  - { id: WIRE-1, type: horizontal-error, percentile: 95, max: 10m }
  - { id: WIRE-2, type: integrity, alert_limit: 50m, time_to_alert: 2s }
