name: Tao's lane ambiguity
description: >
  PASS with rigs/lane-hypotheses.yaml. The fixes are 2.5 m off, towards a lane that has
  the same markings. A lane change at 10 s brings the solid edge into view, and only then can the lane be told.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 80s
    position: { lat: 48.8, lon: 2.1, height: 200m }
    initial_speed: 100km/h
    manoeuvres:
      - { type: straight, duration: 10s }
      - { type: lane-change, direction: left }
    road: { lanes: 4, lane: 2 }
    gnss_rate: 5Hz
    lever_arms: { camera: { forward: 3.6m } }
    lane_camera: on
faults:
  - { type: spoofing, offset: 2.5m, rate: 0m/s, bearing: 90deg, advantage: 0dB }
compare: [lane-enu, lane-hypotheses]
checks:
  - { id: LANE-1, type: wrong-lane, max_time: 1s }
