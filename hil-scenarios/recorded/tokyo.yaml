# navrig solve hil-scenarios/recorded/tokyo.yaml --estimator ins-tight --out track.csv --truth-out truth.csv
# Its ranges come with satellite positions, so on a rig it needs a link with 'send: ranges' or 'send: nmea'.
# Recording: kakusang2020, Tokyo University of Marine Science and Technology (BSD-2-Clause). It is not shipped.
name: Tokyo, Tsukishima
drive:
  recording:
    - file: ${NAVRIG_DATA}/drives/tokyo-tsukishima/derived-gnss.csv.gz
      corrected: [earth-rotation, troposphere]
    - file: ${NAVRIG_DATA}/drives/tokyo-tsukishima/derived-imu-speed.csv.gz
      columns: tokyo-columns.yaml
  truth: ${NAVRIG_DATA}/drives/tokyo-tsukishima/rover.pos    # RTK, with float epochs and some wrong fixes
  to: 853.7s                                                 # the ranges end here; the IMU runs on
