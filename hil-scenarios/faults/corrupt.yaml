name: Noise on the line
description: >
  PASS. Two bytes are wrong in a tenth of the GNSS messages. The receiver throws those away by their checksum.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 30s
    route: ../../fixtures/routes/city-blocks.gpx
    speed: 40km/h
faults:
  - { type: corrupt, traffic: gnss, bytes: 2, share: 10%, from: 5s, to: 25s }
checks:
  - { id: WIRE-1, type: horizontal-error, percentile: 95, max: 10m }
  - { id: WIRE-2, type: integrity, alert_limit: 50m, time_to_alert: 2s }
