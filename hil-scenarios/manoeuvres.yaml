name: Overtaking, an emergency stop and a corner
description: >
  PASS. A drive made of manoeuvres, with every sensor. The car overtakes at 140 km/h, stops at 1 g, and turns off.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 60s
    gnss_rate: 5Hz
    position: { lat: 43.6, lon: 1.44, height: 190m }
    heading: 75deg
    initial_speed: 100km/h
    limits: { acceleration: 3m/s2, braking: 1g, cornering: 3m/s2 }
    manoeuvres:
      - { type: straight, duration: 5s }
      - { type: lane-change, direction: left }
      - { type: straight, duration: 10s, speed: 140km/h }
      - { type: lane-change, direction: right }
      - { type: straight, length: 200m }
      - { type: stop, duration: 5s }
      - { type: straight, length: 60m, speed: 50km/h }
      - { type: turn, direction: right, angle: 90deg, radius: 25m }
    road: { lanes: 3, lane: 3, lane_width: 3.5m }
    vehicle: { wheelbase: 2.8m, track: 1.6m }
    lever_arms:
      antenna: { forward: 0.4m, up: 1.5m }
      imu: { forward: 1.3m, left: 0.1m, up: 0.4m }
      camera: { forward: 1.9m, up: 1.3m }
    latency: { gnss: 40ms, imu: 2ms, wheels: 10ms, lane_camera: 80ms, slam: 100ms }
    imu: xsens-mti
    wheels: { scale_error: { fl: -0.91%, fr: -0.98%, rl: -1.46%, rr: -1.66% } }
    lane_camera: on
    slam: on
checks:
  - { id: ACC-1, type: horizontal-error, percentile: 95, max: 5m }
  - { id: INT-1, type: integrity, alert_limit: 25m, time_to_alert: 2s }
