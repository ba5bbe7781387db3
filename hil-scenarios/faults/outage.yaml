name: Galileo goes, then everything
description: >
  PASS. Galileo is lost for ten seconds, and later the whole sky. The fix must be back within 5 s.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 40s
    route: ../../fixtures/routes/city-blocks.gpx
    gnss_rate: 2Hz
faults:
  - { type: outage, satellites: galileo, from: 5s, to: 15s }
  - { type: outage, from: 20s, to: 30s }
checks:
  - { id: REC-1, type: reacquisition, max: 5s }
  - { id: ACC-1, type: horizontal-error, percentile: 95, max: 10m }
