# A USRP plays the sky into a real receiver, in step with its CAN bus. On Debian: apt install uhd-host
# NEVER USE AN ANTENNA. Read docs/sdr.md, wire a DC block and attenuators, and then uncomment 'transmit'.
device: { name: Positioning ECU }
links:
  rf:
    # transmit: cable
    send: iq
    sdr: [/usr/libexec/uhd/examples/tx_samples_from_file, --file, /dev/stdin, --type, short,
          --freq, "{frequency}", --rate, "{rate}", --gain, "0"]
    samples: int16
    startup: 15s
    # UHD prints a U, with no line end, for each underflow, among the letters of other errors.
    underrun: '^[LSU]*U[LSU]*\b'
  body: { socketcan: can0, bitrate: 500000, send: frames }
  nav:  { serial: /dev/ttyUSB0, baud: 115200, receive: nmea }
