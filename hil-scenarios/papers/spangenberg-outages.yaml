# navrig run hil-scenarios/papers/spangenberg-outages.yaml --clock virtual --estimator gnss-wss-yaw
name: Two outages and a narrow sky
description: >
  The outages of Spangenberg's campus drive: 20 s without satellites, 15 s with only those above 60 degrees, and 20 s
  more without. It is for a device that reckons on its wheels or an IMU.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 180s
    route: ../../fixtures/routes/city-blocks.gpx
    speed: 30km/h
    signals: [L1]
    gnss_rate: 4Hz
faults:
  - { type: outage, from: 30s, to: 50s }
  - { type: sky-mask, from: 120s, to: 135s, sectors: [{ below: 60deg }] }
  - { type: outage, from: 150s, to: 170s }
compare: [ekf, gnss-wss, gnss-wss-yaw, gnss-ins-wss]
checks:
  - { id: ACC-1, type: horizontal-error, percentile: 95, max: 13m }
  - { id: DR-1, type: outage-drift, max: 5% }
