name: One range drifts away
description: >
  PASS. One range grows by 5 m each second. The receiver must catch it before the position is 25 m off.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 40s
    route: ../../fixtures/routes/city-blocks.gpx
    gnss_rate: 2Hz
faults:
  - { type: range-ramp, satellites: { lowest: 1, above: 30deg, system: gps }, from: 10s, to: 35s, rate: 5m/s }
checks:
  - { id: INT-1, type: integrity, alert_limit: 25m, time_to_alert: 2s }
