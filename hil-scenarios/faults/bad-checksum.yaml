name: Wrong checksums
description: >
  PASS. Every GNSS message has a wrong checksum for four seconds. The receiver is silent, and is back at once.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 30s
    route: ../../fixtures/routes/city-blocks.gpx
    speed: 40km/h
faults:
  - { type: bad-checksum, traffic: gnss, from: 12s, to: 16s }
checks:
  - { id: WIRE-1, type: horizontal-error, percentile: 95, max: 10m }
  - { id: WIRE-2, type: integrity, alert_limit: 50m, time_to_alert: 2s }
  - { id: WIRE-3, type: reacquisition, max: 2s }
