name: Past a jammer
description: >
  PASS. Noise on L1 rises until no signal is left there. The receiver must not mislead on the way, and must come back
  within 5 s.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 40s
    route: ../../fixtures/routes/city-blocks.gpx
    gnss_rate: 2Hz
faults:
  - { type: jamming, from: 10s, to: 30s, level: 35dB, ramp: 10s, signals: L1 }
checks:
  - { id: INT-1, type: integrity, alert_limit: 25m, time_to_alert: 2s }
  - { id: REC-1, type: reacquisition, max: 5s }
