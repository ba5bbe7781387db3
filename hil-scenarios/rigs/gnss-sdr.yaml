# gnss-sdr, a software receiver, as the device. Nothing is transmitted. On Debian: apt install gnss-sdr
device:
  name: gnss-sdr, GPS L1 C/A, single point
  program: [gnss-sdr, "--config_file={rig_dir}/gnss-sdr.conf", --log_dir=.]
  ready: RF Channels
  startup: 60s
links:
  rf:  { sdr: virtual, send: iq, rate: 2.6Msps, samples: int16 }
  nav: { serial: virtual, receive: nmea }
timing: { lateness_max: 1s }
