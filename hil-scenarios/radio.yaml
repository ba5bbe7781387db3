name: A reflection and a tunnel, by radio
description: >
  For a rig with an sdr link, such as rigs/gnss-sdr.yaml. A receiver needs about 40 s to read the orbits from the
  signal, so the checks start later.
drive:
  simulate:
    start: 2026-03-02T10:00:00Z
    duration: 100s
    route: ../fixtures/routes/city-blocks.gpx
faults:
  - { type: nlos, satellites: { lowest: 1, above: 35deg }, from: 55s, to: 65s, delay: 100m, attenuation: 1dB }
  - { type: outage, from: 68s, to: 74s }
checks:
  - { id: RF-1, type: horizontal-error, from: 45s, to: 55s, percentile: 50, max: 5m }
  - { id: RF-2, type: reacquisition, max: 25s }
