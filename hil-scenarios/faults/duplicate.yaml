name: Repeated messages
description: >
  PASS. Half of the messages come again 150 ms later. The receiver answers each epoch once.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 30s
    route: ../../fixtures/routes/city-blocks.gpx
    speed: 40km/h
faults:
  - { type: duplicate, share: 50%, after: 150ms, from: 5s, to: 25s }
checks:
  - { id: WIRE-1, type: horizontal-error, percentile: 95, max: 10m }
  - { id: WIRE-2, type: integrity, alert_limit: 50m, time_to_alert: 2s }
