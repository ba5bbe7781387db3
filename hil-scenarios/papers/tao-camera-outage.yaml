name: Tao's camera outages
description: >
  PASS with rigs/lane-tight.yaml. On a straight road, with the fixes a metre to one side,
  the camera is masked for 10, 25 and 10 s. A filter that has learnt the bias holds its lane.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 150s
    position: { lat: 48.8, lon: 2.1, height: 200m }
    initial_speed: 8m/s
    manoeuvres: [{ type: straight, duration: 150s }]
    gnss_rate: 5Hz
    lever_arms: { camera: { forward: 3.6m } }
    lane_camera: { noise: 0.17m }
faults:
  - { type: spoofing, offset: 1m, rate: 0m/s, bearing: 90deg, advantage: 0dB }
  - { type: camera-dropout, from: 40s, to: 50s }
  - { type: camera-dropout, from: 95s, to: 120s }
  - { type: camera-dropout, from: 130s, to: 140s }
compare: [lane-enu, lane-invariant, lane-tight]
checks:
  - { id: LAT-1, type: lateral-error, percentile: 100, max: 0.5m, from: 5s }
