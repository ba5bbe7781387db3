package io.navrig.core.estimate;

import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Learns the gyros' biases at stops and from the Doppler course, and the wheels' scale from the Doppler speed. */
final class OdometryCalibration {
    private static final int HEADING = 0;
    private static final int STRETCH = 1;
    private static final int CHASSIS_BIAS = 2;
    private static final int IMU_BIAS = 3;

    private static final double STRETCH_SIGMA = 0.015;
    private static final double CHASSIS_BIAS_SIGMA_RAD_S = 0.002;
    private static final double IMU_BIAS_SIGMA_RAD_S = 0.02;

    private static final double STRETCH_PER_ROOT_S = 1e-4;
    private static final double BIAS_RAD_S_PER_ROOT_S = 2e-5;
    private static final double HEADING_RAD_PER_ROOT_S = 0.001;
    private static final double TURN_RAD_PER_ROOT_RAD = 0.01;

    /** A typical distance from the rear axle to the antenna, which swings sideways in a turn. */
    private static final double ARM_M = 1.5;

    private static final double GATE_CHI_SQUARE = 9;

    /** Courses that are rejected for this long show that it is the heading that is wrong. */
    private static final double PATIENCE_S = 5;

    /** Within this, the rest of a bias is what the hypothesis bank allows a chassis gyro. */
    private static final double TRIMMED_RAD_S = 0.001;

    private final KalmanFilter filter =
            new KalmanFilter(KalmanFilter.Kind.EKF, 0, STRETCH_SIGMA, CHASSIS_BIAS_SIGMA_RAD_S, IMU_BIAS_SIGMA_RAD_S);
    private OptionalDouble imuTrimRadS = OptionalDouble.empty();
    private double lastSpeedMps = Double.NaN;
    private boolean hasHeading;
    private double rejectedS;

    Odometer.Leg correct(Odometer.Leg raw) {
        return raw.corrected(filter.state(bias(raw)), filter.state(STRETCH));
    }

    /**
     * The leg for filters that estimate the same errors themselves, and so need them to stay as they are. An IMU's bias
     * may be too large for those, so it is taken off once; until it is known there is no leg.
     */
    Optional<Odometer.Leg> trim(Odometer.Leg raw) {
        return raw.gyro() == Odometer.Gyro.CHASSIS
                ? Optional.of(raw)
                : imuTrimRadS.stream()
                        .mapToObj(biasRadS -> raw.corrected(biasRadS, 0))
                        .findFirst();
    }

    /** Takes in an epoch. The course and the speed are Doppler's, at the end of the leg. */
    void learn(Optional<Odometer.Leg> raw, double elapsedS, Optional<Stride.Course> course, double speedMps) {
        if (raw.isEmpty() || elapsedS <= 0) {
            hasHeading = false;
            lastSpeedMps = Double.NaN;
            return;
        }
        Odometer.Leg leg = raw.get();
        predict(leg, elapsedS);
        if (leg.movingS() == 0) {
            filter.update(
                    List.of(Measurement.of(
                            bias(leg), leg.restingRad() / elapsedS, Math.pow(HEADING_RAD_PER_ROOT_S, 2) / elapsedS)),
                    GATE_CHI_SQUARE);
        }
        course.ifPresent(seen -> compare(leg, elapsedS, seen, speedMps));
        lastSpeedMps = course.isPresent() ? speedMps : Double.NaN;
        if (imuTrimRadS.isEmpty() && leg.gyro() == Odometer.Gyro.IMU && filter.sigma(bias(leg)) < TRIMMED_RAD_S) {
            imuTrimRadS = OptionalDouble.of(filter.state(bias(leg)));
        }
    }

    private void predict(Odometer.Leg leg, double elapsedS) {
        DMatrixRMaj transition = CommonOps_DDRM.identity(filter.size());
        transition.set(HEADING, bias(leg), -leg.movingS());
        double biasRad2S2 = Math.pow(BIAS_RAD_S_PER_ROOT_S, 2) * elapsedS;
        filter.predict(
                transition,
                CommonOps_DDRM.diag(
                        Math.pow(HEADING_RAD_PER_ROOT_S, 2) * leg.movingS()
                                + Math.pow(TURN_RAD_PER_ROOT_RAD, 2) * Math.abs(leg.turnRad()),
                        Math.pow(STRETCH_PER_ROOT_S, 2) * leg.movingS(),
                        biasRad2S2,
                        biasRad2S2));
        filter.set(HEADING, filter.state(HEADING) + leg.turnRad());
    }

    private void compare(Odometer.Leg leg, double elapsedS, Stride.Course course, double speedMps) {
        // One independent look a second. Speed and course are as uncertain as each other, in proportion.
        double variance = (Math.pow(course.sigmaRad(), 2) + Math.pow(ARM_M * leg.turnRad() / elapsedS / speedMps, 2))
                / Math.min(1, elapsedS);
        double wheelsMps = leg.forwardLeftM().norm() / elapsedS;
        filter.update(
                List.of(Measurement.of(STRETCH, (lastSpeedMps + speedMps) / 2 / wheelsMps - 1, variance)),
                GATE_CHI_SQUARE);

        double nearRad =
                filter.state(HEADING) + Math.IEEEremainder(course.headingRad() - filter.state(HEADING), 2 * Math.PI);
        boolean taken =
                hasHeading && filter.update(List.of(Measurement.of(HEADING, nearRad, variance)), GATE_CHI_SQUARE);
        rejectedS = taken ? 0 : rejectedS + elapsedS;
        if (!hasHeading || rejectedS > PATIENCE_S) {
            filter.reset(HEADING, nearRad, variance);
            hasHeading = true;
            rejectedS = 0;
        }
    }

    private static int bias(Odometer.Leg leg) {
        return leg.gyro() == Odometer.Gyro.CHASSIS ? CHASSIS_BIAS : IMU_BIAS;
    }
}
