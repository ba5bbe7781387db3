name: Dropped messages
description: >
  PASS. A fifth of all messages is lost for ten seconds, and later all GNSS data for four. The receiver answers what
  it gets, and is back at once.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 30s
    route: ../../fixtures/routes/city-blocks.gpx
    speed: 40km/h
faults:
  - { type: drop, share: 20%, from: 5s, to: 15s }
  - { type: drop, traffic: gnss, from: 20s, to: 24s }
checks:
  - { id: WIRE-1, type: horizontal-error, percentile: 95, max: 10m }
  - { id: WIRE-2, type: integrity, alert_limit: 50m, time_to_alert: 2s }
  - { id: WIRE-3, type: reacquisition, max: 2s }
