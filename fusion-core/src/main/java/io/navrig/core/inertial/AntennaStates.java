package io.navrig.core.inertial;

import io.navrig.core.estimate.FilterView;
import io.navrig.core.estimate.Parameter;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.fusion.Antenna;

/** Keeps the states of a {@link PreciseAntenna} in a platform's filter. */
final class AntennaStates {
    static final Parameter.Quantity ARM_ERROR = new Parameter.Quantity(
            "arm_error", 0.5, "m", 0.001, 5, "of the lever arm from the IMU to the antenna, on each axis");
    static final Parameter.Quantity IMU_LAG =
            new Parameter.Quantity("imu_lag", 20, "ms", 0.001, 500, "how far the IMU's time stamps may be off");

    /** A body flexes, and time stamps wander. Both are over 1 s. */
    private static final double ARM_WALK_M = 0.001;

    private static final double LAG_WALK_S = 1e-4;

    /** What finding or losing the attitude may do to the position and the velocity, which phases would not forgive. */
    private static final double JOLT_M = 2;

    private static final double JOLT_MPS = 1;

    private final Platform platform;
    private final double armM;
    private final int first;
    private boolean aligned;

    AntennaStates(Platform platform, Tuning tuning) {
        this.platform = platform;
        armM = tuning.of(ARM_ERROR);
        first = platform.filter().size();
        States.AXES.forEach(_ -> platform.filter().append(0, 0));
        platform.filter().append(0, States.squared(tuning.of(IMU_LAG) / 1000));
    }

    /** Until the attitude is known, the platform is the antenna and has no arm. */
    void advance(double elapsedS) {
        if (aligned != platform.isAligned()) {
            aligned = platform.isAligned();
            for (int axis = 0; axis < PreciseAntenna.LAG; axis++) {
                platform.filter().reset(first + axis, 0, aligned ? armM * armM : 0);
            }
            platform.widen(States.POSITION, JOLT_M);
            platform.widen(States.VELOCITY, JOLT_MPS);
        }
        platform.widen(first, aligned ? ARM_WALK_M * Math.sqrt(elapsedS) : 0);
        platform.filter().widen(LAG_WALK_S * LAG_WALK_S * elapsedS, first + PreciseAntenna.LAG);
    }

    /** As it was so long before the platform's time. */
    Antenna at(double earlyS) {
        return new PreciseAntenna(platform.antenna(), platform.accelerationEnuMps2(), first, earlyS);
    }

    /** Of the platform's filter, or a copy of it that knows more. */
    FilterView view(KalmanFilter filter) {
        return platform.view(filter, at(0));
    }
}
