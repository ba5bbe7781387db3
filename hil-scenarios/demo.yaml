# navrig run hil-scenarios/demo.yaml                                              PASS
# navrig run hil-scenarios/demo.yaml --rig hil-scenarios/rigs/no-fault-detection.yaml   FAIL
name: A reflection in the city, then an underpass
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 40s
    route: ../fixtures/routes/city-blocks.gpx
    speed: 40km/h
    environment: urban
faults:
  - { type: nlos, satellites: { lowest: 1, above: 25deg }, from: 10s, to: 20s, delay: 120m }
  - { type: outage, from: 26s, to: 32s }
checks:
  - { id: NAV-1, type: horizontal-error, percentile: 95, max: 10m }
  - { id: NAV-2, type: integrity, alert_limit: 25m, time_to_alert: 2s }
  - { id: NAV-3, type: reacquisition, max: 5s }
  - { id: NAV-4, type: latency, percentile: 99, max: 300ms }
