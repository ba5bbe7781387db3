package io.navrig.drive;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The truth of one instant.
 *
 * @param headingRad clockwise from north: the truth's own, or else its direction of travel
 * @param lean applies to the sizes of errors, and not to {@link #errorEnuM}
 */
public record Pose(Geodetic position, OptionalDouble headingRad, Uncertainty uncertainty, Lean lean) {
    /** What a Gaussian error on the level exceeds once in a hundred. */
    public static final double CHI_SQUARE_99 = 9.21;

    /** Beyond this the tangent plane would hide a part of an error, so all of it counts in every direction. */
    private static final double MAX_LEVEL_M = 100_000;

    private static final int EDGE_POINTS = 16;

    /** An exact one. */
    public Pose(Geodetic position, OptionalDouble headingRad) {
        this(position, headingRad, Uncertainty.NONE, Lean.NEITHER);
    }

    public Pose leaning(Lean other) {
        return new Pose(position, headingRad, uncertainty, other);
    }

    /** Whatever it comes from, it is no surer than a heading was stated to be. */
    Pose withHeading(OptionalDouble rad, double uncertaintyRad) {
        double boundRad = Math.max(uncertaintyRad, uncertainty.headingRad());
        return new Pose(position, rad, new Uncertainty(uncertainty.level(), boundRad), lean);
    }

    /** What its lean makes of a horizontal error. */
    public double leanedM(double errorM) {
        return lean.error(errorM, uncertainty.horizontalM());
    }

    /** The squared length of the error in the sigmas that came with the position. */
    public double chiSquare(Geodetic other, LevelCovariance stated) {
        return Math.pow(lean.error(Math.sqrt(stated.chiSquare(errorEnuM(other))), uncertainty.inSigmasOf(stated)), 2);
    }

    /** Other places where the vehicle may have been: all round the bound, and as far towards this one as that allows. */
    public Stream<Geodetic> alternatives(Geodetic towards) {
        if (uncertainty.horizontalM() == 0) {
            return Stream.empty();
        }
        Vec3 errorM = errorEnuM(towards);
        double share = LevelCovariance.SIGMAS_95 / Math.sqrt(uncertainty.level().chiSquare(errorM));
        return Stream.concat(
                        Stream.of(errorM.times(Math.min(1, share))),
                        IntStream.range(0, EDGE_POINTS)
                                .mapToObj(i -> uncertainty.edgeEnuM(2 * Math.PI * i / EDGE_POINTS)))
                .map(new LocalFrame(Truth.withHeight(position))::positionAt)
                .map(place -> new Geodetic(place.latRad(), place.lonRad(), position.heightM()));
    }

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
        return Double.isNaN(errorRad)
                ? OptionalDouble.empty()
                : OptionalDouble.of(
                        Math.toDegrees(Math.min(Math.PI, lean.error(Math.abs(errorRad), uncertainty.headingRad()))));
    }

    private OptionalDouble errorAlong(Geodetic other, double turnRad) {
        if (headingRad.isEmpty()) {
            return OptionalDouble.empty();
        }
        Vec3 errorM = errorEnuM(other);
        double bearingRad = headingRad.getAsDouble() + turnRad;
        double sizeM = Math.abs(errorM.x() * Math.sin(bearingRad) + errorM.y() * Math.cos(bearingRad));
        // A heading that is off turns a part of the whole error into this direction.
        double turnedM = (errorM.normXy() + uncertainty.horizontalM()) * Math.min(1, uncertainty.headingRad());
        double leanedM = lean.error(sizeM, uncertainty.alongM(bearingRad) + turnedM);
        return OptionalDouble.of(
                errorM.normXy() > MAX_LEVEL_M
                        ? Truth.horizontalErrorM(position, other)
                        : Math.min(leanedM, errorM.normXy() + uncertainty.horizontalM()));
    }
}
