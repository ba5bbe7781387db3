# The virtual bench, with alive counters and checksums on its bus, and the reference bank reading them as the device.
device:
  name: Reference bank
  reference: { estimator: reference }
links:
  gnss: { serial: virtual, baud: 460800, send: rtcm3 }
  nav:  { serial: virtual, baud: 460800, receive: nmea }
  body:
    slcan: virtual
    bitrate: 500000
    send: frames
    dbc: ../../fixtures/dbc/positioning-ecu.dbc
    signals:
      wheel_speed_rl: WHEELS.RL
      wheel_speed_rr: WHEELS.RR
      yaw_rate: { signal: MOTION.Yaw, sign: YawSign }
    messages:
      WHEELS: { counter: COUNTER, checksum: honda }
      MOTION: { checksum: { type: e2e-p2, data_id: 0xAA } }
timing: { lateness_p99: 25ms, lateness_max: 250ms }
