name: The receiver's clock runs off, then a satellite's
description: >
  PASS. The receiver's oscillator is 2 ppm fast, which must not move the fix. A satellite's clock gains 20 ns a
  second, which must be caught.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 40s
    route: ../../fixtures/routes/city-blocks.gpx
    gnss_rate: 2Hz
faults:
  - { type: clock-ramp, from: 5s, rate: 2ppm }
  - { type: clock-ramp, satellites: { highest: 1, system: gps }, from: 15s, to: 35s, rate: 20ns/s }
checks:
  - { id: INT-1, type: integrity, alert_limit: 25m, time_to_alert: 2s }
