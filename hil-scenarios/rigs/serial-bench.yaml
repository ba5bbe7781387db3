# A starting point for a physical bench. Copy it and put in your own ports.
device: { name: Positioning ECU, sample: B2, firmware: 1.4.0 }
links:
  gnss: { serial: /dev/ttyUSB0, baud: 115200, send: rtcm3 }
  body: { slcan: /dev/ttyACM0, bitrate: 500000, send: frames }
  nav:  { serial: /dev/ttyUSB1, baud: 115200, receive: nmea }
timing: { lateness_p99: 2ms, lateness_max: 20ms }
