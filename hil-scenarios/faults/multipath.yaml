name: The 3GPP echo on three satellites
description: >
  PASS. Three satellites have the echo of TS 38.171, which fades in and out every ten seconds. The receiver must stay
  within 100 m.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 40s
    route: ../../fixtures/routes/city-blocks.gpx
    gnss_rate: 2Hz
faults:
  - { type: multipath, satellites: { lowest: 3, system: gps }, from: 10s, to: 30s, preset: 3gpp }
checks:
  - { id: ACC-1, type: horizontal-error, percentile: 95, max: 100m }
