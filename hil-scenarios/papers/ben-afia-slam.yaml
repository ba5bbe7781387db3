# navrig run hil-scenarios/papers/ben-afia-slam.yaml --clock virtual --estimator ins-slam    PASS
name: SLAM through a loop closure and an outage
description: >
  The map jumps at 45 s, as Ben Afia's did when it closed a loop, and GPS is lost later on. The filter must fit the map's
  frame again in time. The report shows it with the heading alone, and without SLAM.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 160s
    route: ../../fixtures/routes/city-blocks.gpx
    signals: [L1]
    gnss_rate: 1Hz
    environment: urban
    imu: xsens-mti
    slam: { scale: 0.0316 }
faults:
  - { type: slam-jump, from: 45s, distance: 0.3, turn: 5deg }
  - { type: outage, from: 90s, to: 150s }
compare: [ins-slam+heading, ins-tight]
checks:
  - { id: DR-1, type: outage-drift, max: 1% }
  - { id: HDG-1, type: heading-error, percentile: 95, max: 1deg, from: 20s }
