package io.navrig.core.inertial;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.time.GpsTime;
import org.jspecify.annotations.Nullable;

/**
 * Says when the vehicle stands. An IMU cannot tell that from a steady speed on a smooth road, so the wheels or else the
 * estimated velocity must agree.
 */
final class StopDetector {
    private static final double SETTLING_S = 0.6;
    private static final double WHEELS_SILENT_S = 1.5;
    private static final double WHEELS_STILL_MPS = 0.05;
    private static final double STILL_MPS = 0.25;

    /** Without wheels, a faster estimate is never taken for the drift of a vehicle at rest. */
    private static final double MAX_DRIFTED_MPS = 1.5;

    private static final double MAX_SIGMA_MPS = 3;
    private static final double STILL_MPS2 = 0.15;
    private static final double STILL_RAD_S = Math.toRadians(0.5);
    private static final double SIGMAS = 3;

    private final boolean usesWheels;
    private final ErrorModel errors;
    private @Nullable GpsTime lastWheels;
    private double fastestWheelMps;
    private Vec3 settledForceMps2 = Vec3.ZERO;
    private double quietS;

    StopDetector(boolean usesWheels, ErrorModel errors) {
        this.usesWheels = usesWheels;
        this.errors = errors;
    }

    void sense(Sample reading) {
        if (usesWheels && reading instanceof WheelSpeeds wheels) {
            lastWheels = wheels.time();
            fastestWheelMps = Math.max(Math.abs(wheels.rearLeftMps()), Math.abs(wheels.rearRightMps()));
        }
    }

    boolean hasWheels(GpsTime time) {
        return lastWheels != null && time.secondsSince(lastWheels) < WHEELS_SILENT_S;
    }

    boolean isStopped(Platform platform, GpsTime time, Increment raw, double elapsedS, boolean outage) {
        boolean wheels = hasWheels(time);
        boolean quiet = raw.elapsedS() > 0 ? isQuiet(platform, raw) : wheels;
        double speedMps = platform.strapdown().velocityEnuMps().normXy();
        double sigmaMps = platform.levelSigma(States.VELOCITY);
        boolean slow = wheels
                ? fastestWheelMps < WHEELS_STILL_MPS && speedMps < 2 * STILL_MPS + SIGMAS * sigmaMps
                : speedMps
                                < (platform.isAligned()
                                        ? Math.clamp(SIGMAS * sigmaMps, STILL_MPS, MAX_DRIFTED_MPS)
                                        : STILL_MPS)
                        && sigmaMps < MAX_SIGMA_MPS;
        // With no wheels, no attitude and no GNSS, the velocity is only the last one, and cannot tell of a new stop.
        boolean informed = wheels || platform.isAligned() || !outage || quietS > 0;
        quietS = quiet && slow && informed ? quietS + elapsedS : 0;
        return quietS > SETTLING_S;
    }

    private boolean isQuiet(Platform platform, Increment raw) {
        double rootS = Math.sqrt(raw.elapsedS());
        double forceLimitMps2 = STILL_MPS2 + SIGMAS * errors.accelerometers().noisePerRootHz() / rootS / 2;
        double rateLimitRadS = STILL_RAD_S
                + SIGMAS
                        * (errors.gyros().noisePerRootHz() / rootS
                                + platform.filter().sigma(States.RATE_BIAS + 2));
        double changeMps2 = raw.forceMps2().minus(settledForceMps2).norm();
        if (quietS == 0) {
            settledForceMps2 = raw.forceMps2();
        }
        double tiltMps2 = SIGMAS * raw.forceMps2().norm() * platform.levelSigma(States.ATTITUDE);
        return changeMps2 < forceLimitMps2
                && platform.accelerationEnuMps2().normXy() < forceLimitMps2 + Math.min(tiltMps2, STILL_MPS2)
                && platform.gyros().corrected(raw.rateRadS(), 1).norm() < rateLimitRadS;
    }
}
