package io.navrig.protocol;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.SensorGap;
import io.navrig.core.sample.SlamPose;
import io.navrig.core.sample.SteeringAngle;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import io.navrig.protocol.DbcUnit.Kind;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a rig file can map to a bus signal. Values are in SI units and radians. */
enum Quantity {
    WHEEL_SPEED_FL(Kind.SPEED, "WheelSpeedFL"),
    WHEEL_SPEED_FR(Kind.SPEED, "WheelSpeedFR"),
    WHEEL_SPEED_RL(Kind.SPEED, "WheelSpeedRL"),
    WHEEL_SPEED_RR(Kind.SPEED, "WheelSpeedRR"),
    VEHICLE_SPEED(Kind.SPEED, ""),
    YAW_RATE(Kind.ANGULAR_RATE, "YawRate"),
    STEERING_ANGLE(Kind.ANGLE, ""),
    ACCEL_FORWARD(Kind.ACCELERATION, "AccelForward"),
    ACCEL_RIGHT(Kind.ACCELERATION, "AccelRight"),
    ACCEL_DOWN(Kind.ACCELERATION, "AccelDown"),
    GYRO_FORWARD(Kind.ANGULAR_RATE, "GyroForward"),
    GYRO_RIGHT(Kind.ANGULAR_RATE, "GyroRight"),
    GYRO_DOWN(Kind.ANGULAR_RATE, "GyroDown"),
    LANE_LEFT_OFFSET(Kind.LENGTH, "LaneLeftOffset"),
    LANE_LEFT_QUALITY(Kind.COUNT, "LaneLeftQuality"),
    LANE_LEFT_HEADING(Kind.ANGLE, "LaneLeftHeading"),
    LANE_LEFT_C2(Kind.COUNT, "LaneLeftC2"),
    LANE_LEFT_C3(Kind.COUNT, "LaneLeftC3"),
    LANE_LEFT_TYPE(Kind.COUNT, "LaneLeftType"),
    LANE_RIGHT_OFFSET(Kind.LENGTH, "LaneRightOffset"),
    LANE_RIGHT_QUALITY(Kind.COUNT, "LaneRightQuality"),
    LANE_RIGHT_HEADING(Kind.ANGLE, "LaneRightHeading"),
    LANE_RIGHT_C2(Kind.COUNT, "LaneRightC2"),
    LANE_RIGHT_C3(Kind.COUNT, "LaneRightC3"),
    LANE_RIGHT_TYPE(Kind.COUNT, "LaneRightType"),
    SLAM_X(Kind.COUNT, "SlamX"),
    SLAM_Y(Kind.COUNT, "SlamY"),
    SLAM_Z(Kind.COUNT, "SlamZ"),
    SLAM_QX(Kind.COUNT, "SlamQx"),
    SLAM_QY(Kind.COUNT, "SlamQy"),
    SLAM_QZ(Kind.COUNT, "SlamQz"),
    SLAM_QW(Kind.COUNT, "SlamQw"),
    LATITUDE(Kind.ANGLE, ""),
    LONGITUDE(Kind.ANGLE, ""),
    HEIGHT(Kind.LENGTH, ""),
    PROTECTION_LEVEL(Kind.LENGTH, ""),
    HEADING(Kind.ANGLE, ""),
    SIGMA_EAST(Kind.LENGTH, ""),
    SIGMA_NORTH(Kind.LENGTH, ""),
    CORRELATION_EN(Kind.COUNT, ""),
    SATELLITES(Kind.COUNT, ""),
    GPS_WEEK(Kind.COUNT, ""),
    GPS_TIME_OF_WEEK(Kind.TIME, ""),
    UTC_TIME_OF_DAY(Kind.TIME, ""),
    UNIX_TIME(Kind.TIME, ""),
    FIX(Kind.COUNT, ""),
    DEAD_RECKONING(Kind.COUNT, ""),
    ALERT(Kind.COUNT, ""),
    LANE_AMBIGUOUS(Kind.COUNT, "");

    static final List<Quantity> WHEELS = List.of(WHEEL_SPEED_FL, WHEEL_SPEED_FR, WHEEL_SPEED_RL, WHEEL_SPEED_RR);
    static final List<Quantity> IMU =
            List.of(ACCEL_FORWARD, ACCEL_RIGHT, ACCEL_DOWN, GYRO_FORWARD, GYRO_RIGHT, GYRO_DOWN);
    static final List<Quantity> LEFT_MARKING = List.copyOf(EnumSet.range(LANE_LEFT_OFFSET, LANE_LEFT_TYPE));
    static final List<Quantity> RIGHT_MARKING = List.copyOf(EnumSet.range(LANE_RIGHT_OFFSET, LANE_RIGHT_TYPE));
    static final List<Quantity> SLAM = List.copyOf(EnumSet.range(SLAM_X, SLAM_QW));
    /** Those that the built-in DBC has, as they go together. */
    static final List<List<Quantity>> BUILT_IN =
            List.of(WHEELS, List.of(YAW_RATE), IMU, LEFT_MARKING, RIGHT_MARKING, SLAM);

    static final List<Quantity> TIMES = List.of(GPS_TIME_OF_WEEK, UTC_TIME_OF_DAY, UNIX_TIME);
    /** These are true or false, as 1 or 0. */
    static final List<Quantity> FLAGS = List.of(FIX, DEAD_RECKONING, ALERT, LANE_AMBIGUOUS);

    private final Kind kind;
    private final String defaultSignal;

    Quantity(Kind kind, String defaultSignal) {
        this.kind = kind;
        this.defaultSignal = defaultSignal;
    }

    /** Empty for a sample of another kind. */
    static Map<Quantity, Double> valuesIn(Sample sample) {
        return switch (sample) {
            case WheelSpeeds wheels ->
                Map.of(
                        WHEEL_SPEED_FL, wheels.frontLeftMps(),
                        WHEEL_SPEED_FR, wheels.frontRightMps(),
                        WHEEL_SPEED_RL, wheels.rearLeftMps(),
                        WHEEL_SPEED_RR, wheels.rearRightMps(),
                        VEHICLE_SPEED, (wheels.rearLeftMps() + wheels.rearRightMps()) / 2);
            case YawRate yaw -> Map.of(YAW_RATE, yaw.leftRadS());
            case SteeringAngle steering -> Map.of(STEERING_ANGLE, steering.roadWheelLeftRad());
            case ImuSample(GpsTime _, Vec3 force, Vec3 rate) ->
                Map.of(
                        ACCEL_FORWARD, force.x(),
                        ACCEL_RIGHT, force.y(),
                        ACCEL_DOWN, force.z(),
                        GYRO_FORWARD, rate.x(),
                        GYRO_RIGHT, rate.y(),
                        GYRO_DOWN, rate.z());
            case LaneMarking marking ->
                paired(
                        of(marking.side()),
                        marking.offsetRightM(),
                        marking.quality(),
                        Math.atan(marking.slope()),
                        marking.c2PerM(),
                        marking.c3PerM2(),
                        Readout.MARKING_CODES.indexOf(marking.type()));
            case SlamPose(GpsTime _, Vec3 place, Quaternion turn) ->
                paired(SLAM, place.x(), place.y(), place.z(), turn.x(), turn.y(), turn.z(), turn.w());
            default -> Map.of();
        };
    }

    static List<Quantity> of(LaneMarking.Side side) {
        return side == LaneMarking.Side.LEFT ? LEFT_MARKING : RIGHT_MARKING;
    }

    static List<Quantity> of(SensorGap.Sensor sensor) {
        return switch (sensor) {
            case IMU -> IMU;
            case YAW_RATE -> List.of(YAW_RATE);
            case LEFT_MARKING -> LEFT_MARKING;
            case RIGHT_MARKING -> RIGHT_MARKING;
            case SLAM -> SLAM;
            case STEREO -> List.of();
        };
    }

    private static Map<Quantity, Double> paired(List<Quantity> quantities, double... values) {
        return IntStream.range(0, values.length).boxed().collect(Collectors.toMap(quantities::get, i -> values[i]));
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    Kind kind() {
        return kind;
    }

    /** The signal that carries it when a link has no map. */
    String defaultSignal() {
        return defaultSignal;
    }

    /** The others belong to a device's fix, and are only received. */
    boolean isOfTheVehicle() {
        return compareTo(LATITUDE) < 0;
    }
}
