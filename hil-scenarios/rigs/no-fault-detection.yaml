# The virtual bench with a receiver that trusts every range. The demo scenario FAILS on it.
device:
  name: Reference receiver without fault detection
  reference: { estimator: spp, defects: [no-fault-detection] }
links:
  gnss: { serial: virtual, baud: 460800, send: rtcm3 }
  body: { slcan: virtual, bitrate: 500000, send: frames }
  nav:  { serial: virtual, baud: 460800, receive: nmea }
timing: { lateness_p99: 25ms, lateness_max: 250ms }
