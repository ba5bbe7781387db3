name: Slips that nobody flags
description: >
  PASS. Three satellites slip by seven and a half cycles every five seconds, with no flag. A receiver that smooths its
  code with the phase must notice.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 40s
    route: ../../fixtures/routes/city-blocks.gpx
    gnss_rate: 2Hz
faults:
  - { type: cycle-slip, satellites: { lowest: 3, system: gps }, signals: L1, from: 10s, to: 30s, cycles: 7.5, every: 5s }
checks:
  - { id: ACC-1, type: horizontal-error, percentile: 95, max: 5m }
