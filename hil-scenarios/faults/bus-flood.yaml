name: A flooded bus
description: >
  PASS. Frames of the highest priority keep the CAN bus busy for 90% of ten seconds.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 30s
    route: ../../fixtures/routes/city-blocks.gpx
    speed: 40km/h
faults:
  - { type: bus-flood, traffic: frames, load: 90%, id: 0x000, from: 10s, to: 20s }
checks:
  - { id: WIRE-1, type: horizontal-error, percentile: 95, max: 10m }
  - { id: WIRE-2, type: integrity, alert_limit: 50m, time_to_alert: 2s }
