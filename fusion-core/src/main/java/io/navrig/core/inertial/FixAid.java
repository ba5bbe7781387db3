package io.navrig.core.inertial;

import static io.navrig.core.inertial.States.X;
import static io.navrig.core.inertial.States.Y;
import static io.navrig.core.inertial.States.Z;
import static io.navrig.core.inertial.States.squared;

import io.navrig.core.estimate.GnssInput;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import io.navrig.core.fusion.RangeMonitor;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.FixSample;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hipparchus.special.Erf;

/** Loose coupling: a receiver's position and velocity, each behind an innovation test. */
final class FixAid implements GnssAid {
    /** A fix does not say how many satellites it had, so it counts as the fewest that it takes. */
    private static final int SATELLITES = 4;

    private static final double UNSTATED_SIGMA_M = 2;
    private static final double LEAST_SIGMA_M = 0.03;
    /** A receiver's stated sigma tends to leave out what the atmosphere does to all its ranges. */
    private static final double LASTING_PER_STATED = 1.5;

    private static final double MOST_LASTING_M = 2;
    private static final double UNKNOWN_HEIGHT_SIGMA_M = 300;

    /** Fixes that come faster than this tell no more. */
    private static final double POSITION_CORRELATION_S = 1;

    private static final double VELOCITY_CORRELATION_S = 0.3;

    /** Reflections pull a fix about. One that keeps its distance from the filter is believed sooner. */
    private static final double JUMP_PATIENCE_S = 8;

    private static final double POSITION_PATIENCE_S = 25;
    private static final double VELOCITY_PATIENCE_S = 5;

    /** A position that few fixes have yet agreed with is given up this much sooner. */
    private static final double UNPROVEN_WEIGHT = 4;

    private final double gateChiSquare;
    private final double velocitySigmaMps;
    private final Doubt positionDoubt = new Doubt(POSITION_PATIENCE_S);
    private final Doubt velocityDoubt = new Doubt(VELOCITY_PATIENCE_S);
    private final Doubt jumpDoubt = new Doubt(JUMP_PATIENCE_S);
    private Vec3 refusedOffsetM = Vec3.ZERO;
    private double agreedS;

    /** The gate is in sigmas of one dimension, and is as likely to be passed in two. */
    FixAid(double gateSigmas, double velocitySigmaMps) {
        gateChiSquare = -2 * Math.log(Erf.erfc(gateSigmas / Math.sqrt(2)));
        this.velocitySigmaMps = velocitySigmaMps;
    }

    @Override
    public Optional<Geodetic> position(GnssInput input) {
        return input.fix().flatMap(FixSample::position);
    }

    @Override
    public RangeMonitor.Outcome update(Platform platform, GnssInput input, double elapsedS) {
        Optional<FixSample> found = input.fix();
        if (found.isEmpty()) {
            return NOTHING;
        }
        FixSample fix = found.get();
        LevelCovariance stated = fix.covariance()
                .filter(level -> level.majorSigmaM() > 0 && Double.isFinite(level.majorSigmaM()))
                .orElse(LevelCovariance.circular(UNSTATED_SIGMA_M));
        boolean steered = fix.velocityEnuMps().isPresent()
                && takeVelocity(platform, fix.velocityEnuMps().get(), stated, elapsedS);
        if (fix.velocityEnuMps().isPresent() && velocityDoubt.isRaisedBy(!steered, elapsedS)) {
            platform.doubtMotion();
        }
        Geodetic position = fix.position().orElseThrow();
        boolean placed = takePosition(platform, position, stated, elapsedS);
        agreedS += placed ? elapsedS : 0;
        double weighedS = elapsedS * (agreedS < JUMP_PATIENCE_S ? UNPROVEN_WEIGHT : Doubt.weight(platform, !placed));
        boolean steady = !placed && isSteady(platform.strapdown().frame().offsetEnuM(position), stated);
        boolean jumped = jumpDoubt.isRaisedBy(steady, weighedS);
        if (positionDoubt.isRaisedBy(!placed, weighedS) || jumped) {
            if (!jumped && fix.velocityEnuMps().isEmpty()) {
                platform.doubtMotion();
            }
            platform.yieldTo(position);
            positionDoubt.clear();
            jumpDoubt.clear();
            placed = takePosition(platform, position, stated, elapsedS);
        }
        return new RangeMonitor.Outcome(
                placed || steered ? SATELLITES : 0,
                Set.of(),
                jumpDoubt.isSerious() || positionDoubt.isSerious() || velocityDoubt.isSerious());
    }

    private boolean isSteady(Vec3 offsetM, LevelCovariance stated) {
        boolean steady = offsetM.minus(refusedOffsetM).normXy() < Math.max(stated.majorSigmaM(), offsetM.normXy() / 10);
        refusedOffsetM = steady ? refusedOffsetM : offsetM;
        if (!steady) {
            jumpDoubt.clear();
        }
        return steady;
    }

    private boolean takePosition(Platform platform, Geodetic position, LevelCovariance stated, double elapsedS) {
        ApparentAntenna antenna = new ApparentAntenna(
                platform.antenna(), Math.min(LASTING_PER_STATED * stated.majorSigmaM(), MOST_LASTING_M));
        Vec3 offsetM = platform.strapdown().frame().offsetEnuM(position);
        Vec3 major = Y.turnedAboutZ(-stated.bearingRad());
        double majorM2 = squared(Math.max(stated.majorSigmaM(), LEAST_SIGMA_M));
        double minorM2 = squared(Math.max(stated.minorSigmaM(), LEAST_SIGMA_M));
        // The feed puts a fix without a height on the ellipsoid.
        double upM2 = position.heightM() == 0 ? squared(UNKNOWN_HEIGHT_SIGMA_M) : 4 * majorM2;
        return take(
                platform,
                List.of(
                        antenna.offsetAlong(major, offsetM, majorM2),
                        antenna.offsetAlong(Z.cross(major), offsetM, minorM2)),
                Optional.of(antenna.offsetAlong(Z, offsetM, upM2)),
                POSITION_CORRELATION_S / elapsedS);
    }

    private boolean takeVelocity(Platform platform, Vec3 velocityMps, LevelCovariance stated, double elapsedS) {
        ApparentAntenna antenna = new ApparentAntenna(platform.antenna(), 0);
        Vec3 levelMps = new Vec3(velocityMps.x(), velocityMps.y(), 0);

        double varianceM2S2 = squared(velocitySigmaMps * Math.max(1, stated.majorSigmaM() / UNSTATED_SIGMA_M))
                + squared(GnssAid.swingMps(platform));
        // Speed and course alone come with a climb of zero, or none.
        boolean climbs = Double.isFinite(velocityMps.z()) && velocityMps.z() != 0;
        return take(
                platform,
                List.of(
                        antenna.velocityAlong(X, levelMps, varianceM2S2),
                        antenna.velocityAlong(Y, levelMps, varianceM2S2)),
                climbs ? Optional.of(antenna.velocityAlong(Z, velocityMps, 4 * varianceM2S2)) : Optional.empty(),
                VELOCITY_CORRELATION_S / elapsedS);
    }

    /** Tests with the variances of one fix, and updates with those of a fix among so many that err alike. */
    private boolean take(Platform platform, List<Measurement> level, Optional<Measurement> vertical, double alike) {
        KalmanFilter filter = platform.filter();
        if (!filter.copy().update(level, gateChiSquare)) {
            return false;
        }
        List<Measurement> taken = new ArrayList<>(level);
        // A wrong height is weighed down and not refused, so it cannot lock the vertical channel out.
        vertical.ifPresent(up -> taken.add(up.withVariance(
                Math.max(up.variance(), squared(filter.innovation(up).value()) / gateChiSquare))));
        taken.replaceAll(each -> each.withVariance(each.variance() * Math.max(1, alike)));
        return platform.update(taken, Double.POSITIVE_INFINITY);
    }
}
