# navrig run hil-scenarios/papers/ben-afia-outage.yaml --clock virtual --estimator ins-tight    PASS
name: A minute without GPS in town
description: >
  Ben Afia's IMU and wheel errors, and the outage of the 2015 paper. The drift's limit is that paper's figure with wheel
  speed. The report sets the INS alone, and with constraints only, beside it.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 160s
    route: ../../fixtures/routes/city-blocks.gpx
    signals: [L1]
    gnss_rate: 1Hz
    environment: urban
    imu: xsens-mti
    wheels: { noise: 0.05m/s, scale_error: { fl: -1%, fr: -1%, rl: -1%, rr: -1% } }
faults:
  - { type: outage, from: 90s, to: 150s }
compare: [ins-tight+no-wheels+no-nhc+no-zvu+no-zaru, ins-tight+no-wheels, ins-loose]
checks:
  - { id: DR-1, type: outage-drift, max: 19.5m }
  - { id: INT-1, type: integrity, alert_limit: 25m, time_to_alert: 2s }
