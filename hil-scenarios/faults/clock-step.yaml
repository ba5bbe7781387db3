name: The receiver's clock jumps, then a satellite's
description: >
  PASS. The receiver's clock jumps by a millisecond, which must not move the fix. A satellite's jumps by 300 ns, which
  must be caught.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 40s
    route: ../../fixtures/routes/city-blocks.gpx
    gnss_rate: 2Hz
faults:
  - { type: clock-step, from: 10s, step: 1ms }
  - { type: clock-step, satellites: { highest: 1, system: gps }, from: 20s, to: 30s, step: 300ns }
checks:
  - { id: INT-1, type: integrity, alert_limit: 25m, time_to_alert: 2s }
  - { id: ACC-1, type: horizontal-error, percentile: 95, max: 10m }
