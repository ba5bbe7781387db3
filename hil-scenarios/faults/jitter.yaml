name: Jitter
description: >
  PASS. Every message is up to 40 ms late for twenty seconds, and none overtakes another.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 30s
    route: ../../fixtures/routes/city-blocks.gpx
    speed: 40km/h
faults:
  - { type: jitter, max: 40ms, from: 5s, to: 25s }
checks:
  - { id: WIRE-1, type: horizontal-error, percentile: 95, max: 10m }
  - { id: WIRE-2, type: integrity, alert_limit: 50m, time_to_alert: 2s }
