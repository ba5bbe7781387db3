# RTKLIB's real-time receiver as the device. On Debian: apt install rtklib faketime
device:
  name: RTKLIB rtkrcv, single point
  # rtkrcv takes the GPS week from the system clock and fails silently on a wrong one, so its clock is set to the drive's.
  program: [faketime, -m, "{start}", rtkrcv, -s, -d, "{port.console}", -o, "{rig_dir}/rtkrcv.conf"]
  environment: { TZ: UTC }
  startup: 2s
links:
  gnss:    { serial: virtual, baud: 115200, send: rtcm3 }
  nav:     { serial: virtual, baud: 115200, receive: nmea }
  console: { serial: virtual, receive: raw }
timing: { lateness_p99: 25ms, lateness_max: 250ms }
