# navrig run hil-scenarios/papers/spangenberg-city.yaml --clock virtual --estimator gnss-wss-yaw+dic-dr
name: Reflections in a town centre
description: >
  Streets of 20 m between houses of 15 m stand in for Spangenberg's drive through Toulouse. The limit is the H95 of the
  best system there. The report shows each filter without and with its monitors.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 120s
    route: ../../fixtures/routes/city-blocks.gpx
    speed: 30km/h
    signals: [L1]
    gnss_rate: 4Hz
    environment: { preset: urban, building_height: 15m, street_width: 20m, reflection_loss: 10dB }
compare: [ekf, scc, dic, gnss-wss-yaw, gnss-wss-yaw+scc, gnss-wss-yaw+dic-dr]
checks:
  - { id: ACC-1, type: horizontal-error, percentile: 95, max: 12.77m }
  - { id: INT-1, type: integrity, alert_limit: 25m, time_to_alert: 2s }
