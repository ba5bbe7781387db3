# A bladeRF plays the sky into a real receiver, in step with its CAN bus. On Debian: apt install bladerf
# NEVER USE AN ANTENNA. Read docs/sdr.md, wire a DC block and attenuators, and then uncomment 'transmit'.
device: { name: Positioning ECU }
links:
  rf:
    # transmit: cable
    send: iq
    sdr:
      - bladeRF-cli
      - -e
      - set frequency tx {frequency}; set samplerate tx {rate}; set bandwidth tx 2500000; set gain tx 0
      - -e
      - tx config file=/dev/stdin format=bin repeat=1 timeout=60s; tx start; tx wait
    samples: int12
    startup: 5s
  body: { socketcan: can0, bitrate: 500000, send: frames }
  nav:  { serial: /dev/ttyUSB0, baud: 115200, receive: nmea }
