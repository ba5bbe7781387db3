# The bench that "navrig run" uses without --rig: the reference receiver, in its own process, on pseudo-terminals.
device:
  name: Reference receiver
  reference: { estimator: spp }
links:
  gnss: { serial: virtual, baud: 460800, send: rtcm3 }
  body: { slcan: virtual, bitrate: 500000, send: frames }
  nav:  { serial: virtual, baud: 460800, receive: nmea }
# Wide enough for a shared build machine. A dedicated bench can ask for 2ms and 20ms.
timing: { lateness_p99: 25ms, lateness_max: 250ms }
