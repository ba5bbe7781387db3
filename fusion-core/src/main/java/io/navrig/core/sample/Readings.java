package io.navrig.core.sample;

import io.navrig.core.geo.Vec3;

/** Tells the readings of a vehicle's sensors from other samples, and from numbers that no such sensor could give. */
public final class Readings {
    private static final double MAX_FORCE_MPS2 = 200;
    private static final double MAX_RATE_RAD_S = 40;
    private static final double MAX_SPEED_MPS = 200;
    private static final double MAX_OFFSET_M = 50;

    private Readings() {}

    /** False for NaN, too. */
    public static boolean isPlausible(Sample sample) {
        return switch (sample) {
            case ImuSample imu ->
                imu.specificForceFrdMps2().norm() < MAX_FORCE_MPS2
                        && imu.angularRateFrdRadS().norm() < MAX_RATE_RAD_S;
            case WheelSpeeds wheels ->
                Math.abs(wheels.rearLeftMps()) < MAX_SPEED_MPS && Math.abs(wheels.rearRightMps()) < MAX_SPEED_MPS;
            case YawRate yaw -> Math.abs(yaw.leftRadS()) < MAX_RATE_RAD_S;
            case SteeringAngle steering -> Math.abs(steering.roadWheelLeftRad()) < Math.PI / 2;
            case LaneMarking marking -> Math.abs(marking.offsetRightM()) < MAX_OFFSET_M;
            case SlamPose pose ->
                Double.isFinite(pose.positionInMap().norm()
                        + pose.cameraToMap().rotate(new Vec3(1, 1, 1)).norm());
            case StereoFrame _ -> true;
            case KnownAttitude known ->
                Double.isFinite(known.frdToEnu().turnRad().norm());
            default -> false;
        };
    }
}
