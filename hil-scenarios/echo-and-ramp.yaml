# navrig run hil-scenarios/echo-and-ramp.yaml --clock virtual    PASS
name: An echo, then a drifting satellite clock
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 120s
    position: { lat: 43.6, lon: 1.44, height: 190m }
    gnss_rate: 5Hz
    signals: L1
faults:
  - { type: multipath, satellites: { lowest: 1 }, from: 10s, to: 40s, delay: 150m, attenuation: 6dB, fading: 0.1Hz }
  - { type: range-ramp, satellites: { lowest: 1, above: 30deg }, from: 50s, rate: 1m/s }
checks:
  - { id: INT-1, type: integrity, alert_limit: 25m, time_to_alert: 2s }
  - { id: ACC-1, type: horizontal-error, percentile: 95, max: 10m }
  - { id: BANK-1, type: versus-bank, max_excess: 5m, percentile: 95, max_lag: 10s }
