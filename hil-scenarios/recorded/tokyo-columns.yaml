# The columns of the Tokyo drive's derived-imu-speed.csv.gz. The offsets and the speed's factor are measured from the data.
time: { column: time_s, format: gps-week, week: 2130, unit: s, scale: utc }
acceleration: { columns: [acc_right_g, acc_forward_g, acc_up_g], unit: g }
angular_rate: { columns: [gyro_right_dps, gyro_forward_dps, gyro_up_dps], unit: deg/s, time_offset: -0.2s }
axes: right-forward-up
speed: { column: speed_raw, unit: m/s, factor: 0.1966, time_offset: -0.66s }
# For derived-gnss.csv.gz, when both files are given to solve with this map.
corrected: [earth-rotation, troposphere]
