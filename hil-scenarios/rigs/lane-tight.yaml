# The virtual bench, with a lane filter as the device. Its scenario needs a lane camera.
device:
  name: Reference lane-tight
  reference: { estimator: lane-tight }
links:
  gnss: { serial: virtual, baud: 460800, send: rtcm3 }
  body: { slcan: virtual, bitrate: 500000, send: frames }
  nav:  { serial: virtual, baud: 460800, receive: nmea }
timing: { lateness_p99: 25ms, lateness_max: 250ms }
