name: The leap second of 2016
description: >
  PASS. The drive is moved so that 23:59:60 on 31 December 2016 falls at 20 s. A fix that is dated a second off is as
  far from the truth as the car drives in it.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 40s
    route: ../../fixtures/routes/city-blocks.gpx
    gnss_rate: 2Hz
faults:
  - { type: leap-second, from: 20s, date: 2016-12-31 }
checks:
  - { id: ACC-1, type: horizontal-error, percentile: 95, max: 5m }
