name: The GPS week goes from 1023 to 0
description: >
  PASS. The drive is moved so that the week rollover of April 2019 falls at 20 s. Fixes must go on, with the right
  date.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 40s
    route: ../../fixtures/routes/city-blocks.gpx
    gnss_rate: 2Hz
faults:
  - { type: week-rollover, from: 20s, date: 2019-04-07 }
checks:
  - { id: ACC-1, type: horizontal-error, percentile: 95, max: 5m }
