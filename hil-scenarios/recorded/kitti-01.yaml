# navrig solve hil-scenarios/recorded/kitti-01.yaml --estimator ins-stereo-map --out track.csv --truth-out truth.csv
# The IMU, the poses and the map are real. The feature tracks are SIMULATED from the poses; there is no GNSS after the start.
# Recording: KITTI, by Geiger, Lenz and Urtasun (CC BY-NC-SA 3.0). Map: OpenStreetMap contributors (ODbL). Neither is shipped.
name: KITTI odometry 01, highway
drive:
  recording:
    - { file: "${NAVRIG_DATA}/drives/kitti-odometry/imu/derived-01.csv.gz", axes: forward-left-up, rate: 96.4Hz }
  poses:
    file: ${NAVRIG_DATA}/drives/kitti-odometry/poses/01.txt
    rate: 9.64Hz
    offset: 60ms            # the IMU's rows lag the poses by this much
    origin: { lat: 49.0067192, lon: 8.4893559, height: 160m }
    shift: { east: -3.53m, north: -1.13m }
    heading: 181.99deg
    pitch: -3.5deg         # this and the roll are from the mean of the accelerometers
    roll: -0.2deg
  known_start: on
  stereo_camera: on
  map: ${NAVRIG_DATA}/maps/osm-karlsruhe/kitti_01.osm
  lever_arms:               # rough; the truth is the left camera's
    imu: { up: 0.9m }
    camera: { forward: 1.1m, up: 1.65m }
    antenna: { forward: 1.1m, up: 1.65m }
  imu:                      # as far as these rows stray from the poses
    gyro: { noise: 0.05deg/s/sqrt(Hz), turn_on_bias: 0.01deg/s, scale_error: 0.5% }
    accelerometer: { noise: 0.05m/s2/sqrt(Hz), turn_on_bias: 0.05m/s2, scale_error: 0.5% }
