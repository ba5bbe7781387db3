name: Power cut
description: >
  PASS. The receiver loses power for three seconds, and with it the orbits. It has a fix again once they have been
  repeated. Hardware needs 'power' steps in its rig file.
drive:
  simulate: { start: 2026-03-02T10:00:00Z, duration: 45s, position: { lat: 43.6, lon: 1.44, height: 190m } }
faults:
  - { type: power-cut, from: 20s, to: 23s }
checks:
  - { id: PWR-1, type: reacquisition, max: 15s }
