# Lists are forward, right and down. A figure that a source does not give is zero.

# navrig's own round figures for the MEMS part of a car's positioning unit, after calibration.
consumer:
  gyro:
    noise: 0.005deg/s/sqrt(Hz)
    bias_instability: 10deg/h
    correlation_time: 100s
    bias_walk: 0deg/s/sqrt(s)
    turn_on_bias: 0.02deg/s
    scale_error: 0.2%
  accelerometer:
    noise: 0.002m/s2/sqrt(Hz)
    bias_instability: 0.1mg
    correlation_time: 100s
    bias_walk: 0m/s2/sqrt(s)
    turn_on_bias: 0.02m/s2
    scale_error: 0.2%

# Ben Afia 2017, table 2.4, whose x axis points right and whose y axis points forward.
xsens-mti:
  gyro:
    noise: [0.05deg/s/sqrt(Hz), 0.054deg/s/sqrt(Hz), 0.056deg/s/sqrt(Hz)]
    bias_instability: [0.0095deg/s, 0.0083deg/s, 0.0095deg/s]
    correlation_time: 100s
    bias_walk: 0deg/s/sqrt(s)
    turn_on_bias: 0deg/s
    scale_error: 0.05%
  accelerometer:
    noise: [8.1e-4m/s2/sqrt(Hz), 7.8e-4m/s2/sqrt(Hz), 9.7e-4m/s2/sqrt(Hz)]
    bias_instability: [2.1e-4m/s2, 2.6e-4m/s2, 2.6e-4m/s2]
    correlation_time: 100s
    bias_walk: 0m/s2/sqrt(s)
    turn_on_bias: 0m/s2
    scale_error: 0.05%

# Spangenberg 2009 gives the next two for one gyro and two accelerometers. The other axes take the worse figure.
xsens-mt9:
  gyro:
    noise: 0.1deg/s/sqrt(Hz)
    bias_instability: 0deg/s
    correlation_time: 100s
    bias_walk: 0.08deg/s/sqrt(s)
    turn_on_bias: 0deg/s
    scale_error: 0%
  accelerometer:
    noise: 0.002m/s2/sqrt(Hz)
    bias_instability: 0m/s2
    correlation_time: 100s
    bias_walk: [3e-4m/s2/sqrt(s), 4e-4m/s2/sqrt(s), 4e-4m/s2/sqrt(s)]
    turn_on_bias: 0m/s2
    scale_error: 0%

hg1700:
  gyro:
    noise: 0.0015deg/s/sqrt(Hz)
    bias_instability: 0deg/s
    correlation_time: 100s
    bias_walk: 1.8e-4deg/s/sqrt(s)
    turn_on_bias: 0deg/s
    scale_error: 0%
  accelerometer:
    noise: 0.0041m/s2/sqrt(Hz)
    bias_instability: 0m/s2
    correlation_time: 100s
    bias_walk: [4e-6m/s2/sqrt(s), 1.1e-5m/s2/sqrt(s), 1.1e-5m/s2/sqrt(s)]
    turn_on_bias: 0m/s2
    scale_error: 0%
