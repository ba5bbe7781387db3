# navrig run hil-scenarios/papers/liu-ppp-ins.yaml --clock virtual --estimator ppp-ins
name: Precise positioning through cycle slips and a tunnel
description: >
  PASS. The solution converges for five minutes, meets unflagged cycle slips, and then has no sky for 15 s. The IMU carries the
  position across, so the new ambiguities begin from it. The report sets ppp beside it, which starts again from the codes.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 380s
    route: ../../fixtures/routes/city-blocks.gpx
    signals: [L1, L2, E1, E5b]
    gnss_rate: 1Hz
    lever_arms: { antenna: { forward: 0.4m, up: 1.5m }, imu: { forward: 1.3m, up: 0.4m } }
faults:
  - { type: cycle-slip, satellites: { highest: 2 }, from: 310s }
  - { type: outage, from: 330s, to: 345s }
compare: [ppp]
checks:
  - { id: ACC-1, type: horizontal-error, from: 300s, percentile: 95, max: 0.5m }
  - { id: DR-1, type: outage-drift, max: 0.5m }
