# A HackRF plays the sky into a real receiver, in step with its CAN bus. On Debian: apt install hackrf
# NEVER USE AN ANTENNA. Read docs/sdr.md, wire a DC block and attenuators, and then uncomment 'transmit'.
device: { name: Positioning ECU }
links:
  rf:
    # transmit: cable
    send: iq
    sdr: [hackrf_transfer, -t, "-", -f, "{frequency}", -s, "{rate}", -b, "2500000", -a, "0", -x, "0", -B]
    samples: int8
    startup: 2s
    underrun: '[1-9]\d* underruns'
  body: { socketcan: can0, bitrate: 500000, send: frames }
  nav:  { serial: /dev/ttyUSB0, baud: 115200, receive: nmea }
