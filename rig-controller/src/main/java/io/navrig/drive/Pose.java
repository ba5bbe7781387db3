package io.navrig.drive;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import java.util.OptionalDouble;

/**
 * The truth of one instant.
 *
 * @param headingRad clockwise from north: the truth's own, or else its direction of travel
 */
public record Pose(Geodetic position, OptionalDouble headingRad) {
    /** What a Gaussian error on the level exceeds once in a hundred. */
    public static final double CHI_SQUARE_99 = 9.21;

    /** Beyond this the tangent plane would hide a part of an error, so all of it counts in every direction. */
    private static final double MAX_LEVEL_M = 100_000;

    /** To the position, on the level. */
    public Vec3 errorEnuM(Geodetic other) {
        Geodetic origin = Truth.withHeight(position);
        double errorM = origin.horizontalDistanceM(other);
        return errorM > MAX_LEVEL_M
                ? new Vec3(errorM, errorM, 0)
                : new LocalFrame(origin).offsetEnuM(new Geodetic(other.latRad(), other.lonRad(), origin.heightM()));
    }

    /** The size of the error across the heading. */
    public OptionalDouble lateralErrorM(Geodetic other) {
        return errorAlong(other, Math.PI / 2);
    }

    public OptionalDouble longitudinalErrorM(Geodetic other) {
        return errorAlong(other, 0);
    }

    /** From 0 to 180. */
    public OptionalDouble headingErrorDeg(OptionalDouble statedRad) {
        double errorRad = Math.IEEEremainder(statedRad.orElse(Double.NaN) - headingRad.orElse(Double.NaN), 2 * Math.PI);
        return Double.isNaN(errorRad) ? OptionalDouble.empty() : OptionalDouble.of(Math.toDegrees(Math.abs(errorRad)));
    }

    private OptionalDouble errorAlong(Geodetic other, double turnRad) {
        if (headingRad.isEmpty()) {
            return OptionalDouble.empty();
        }
        Vec3 errorM = errorEnuM(other);
        double bearingRad = headingRad.getAsDouble() + turnRad;
        return OptionalDouble.of(
                errorM.normXy() > MAX_LEVEL_M
                        ? Truth.horizontalErrorM(position, other)
                        : Math.abs(errorM.x() * Math.sin(bearingRad) + errorM.y() * Math.cos(bearingRad)));
    }
}
