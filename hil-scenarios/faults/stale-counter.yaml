# navrig run hil-scenarios/faults/stale-counter.yaml --rig hil-scenarios/rigs/protected-bus.yaml
name: A counter that stands still
description: >
  PASS. The alive counters stand still for ten seconds under right checksums. The receiver does without those
  messages. The rig must send something that has a counter.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 30s
    route: ../../fixtures/routes/city-blocks.gpx
    speed: 40km/h
faults:
  - { type: stale-counter, from: 10s, to: 20s }
checks:
  - { id: WIRE-1, type: horizontal-error, percentile: 95, max: 10m }
  - { id: WIRE-2, type: integrity, alert_limit: 50m, time_to_alert: 2s }
