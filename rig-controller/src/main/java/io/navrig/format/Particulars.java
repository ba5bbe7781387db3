package io.navrig.format;

import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.Vec3;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a device may say of a position besides its integrity. Angles are clockwise from true north.
 *
 * @param headingRad where the vehicle points
 * @param courseRad where it is going, which is given only while it moves
 * @param laneAmbiguous true when the device says that it cannot tell its lane
 */
public record Particulars(
        OptionalDouble headingRad,
        OptionalDouble courseRad,
        Optional<LevelCovariance> covariance,
        boolean laneAmbiguous) {
    public static final Particulars NONE =
            new Particulars(OptionalDouble.empty(), OptionalDouble.empty(), Optional.empty(), false);

    public static final Particulars AMBIGUOUS_LANE =
            new Particulars(OptionalDouble.empty(), OptionalDouble.empty(), Optional.empty(), true);

    /** Below this, a course is mostly noise. */
    private static final double MOVING_MPS = 1;

    /** A value that is not finite is no statement, and nor is a negative variance. */
    public Particulars {
        headingRad = headingRad.stream().filter(Double::isFinite).findAny();
        courseRad = courseRad.stream().filter(Double::isFinite).findAny();
        covariance = covariance.filter(
                stated -> stated.eastM2() >= 0 && stated.northM2() >= 0 && Double.isFinite(stated.majorSigmaM()));
    }

    public static Particulars ofHeading(double rad) {
        return new Particulars(OptionalDouble.of(rad), OptionalDouble.empty(), Optional.empty(), false);
    }

    public static Particulars ofCovariance(LevelCovariance stated) {
        return new Particulars(OptionalDouble.empty(), OptionalDouble.empty(), Optional.of(stated), false);
    }

    public static Particulars ofVelocity(Optional<Vec3> enuMps) {
        return new Particulars(
                OptionalDouble.empty(),
                enuMps.stream()
                        .filter(velocity -> velocity.normXy() >= MOVING_MPS)
                        .mapToDouble(velocity -> Math.atan2(velocity.x(), velocity.y()))
                        .findAny(),
                Optional.empty(),
                false);
    }

    /** These, and whatever they lack from the others. */
    public Particulars or(Particulars other) {
        return new Particulars(
                headingRad.isPresent() ? headingRad : other.headingRad,
                courseRad.isPresent() ? courseRad : other.courseRad,
                covariance.or(other::covariance),
                laneAmbiguous || other.laneAmbiguous);
    }
}
