name: Tao's filters through town
description: >
  PASS with rigs/lane-tight.yaml, and FAIL on the default bench, whose receiver has no camera. GPS L1 alone, on a
  two-lane road with corners. The camera is lost for 10 s, and a reflection follows. The limits are Tao's figures.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 150s
    position: { lat: 48.8, lon: 2.1, height: 200m }
    heading: 40deg
    initial_speed: 8m/s
    manoeuvres:
      - { type: straight, length: 100m }
      - { type: turn, direction: left, radius: 15m }
      - { type: straight, length: 200m }
      - { type: turn, direction: right, radius: 15m }
      - { type: straight, length: 600m }
      - { type: turn, direction: right, radius: 15m }
    signals: [L1]
    gnss_rate: 5Hz
    environment: suburban
    lever_arms: { antenna: { forward: 0.5m, up: 1.5m }, camera: { forward: 3.6m } }
    lane_camera: { noise: 0.17m }
faults:
  - { type: camera-dropout, from: 72s, to: 82s }
  - { type: nlos, satellites: { lowest: 1, above: 20deg }, delay: 12m, from: 80s, to: 88s }
compare: [lane-enu, lane-invariant, lane-tight, lane-hypotheses]
checks:
  - { id: LAT-1, type: lateral-error, percentile: 95, max: 0.55m }
  - { id: LON-1, type: longitudinal-error, percentile: 95, max: 0.73m, from: 20s }
  - { id: LANE-1, type: wrong-lane, max_time: 1s }
