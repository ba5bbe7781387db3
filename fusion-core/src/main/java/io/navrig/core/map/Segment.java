package io.navrig.core.map;

import io.navrig.core.geo.Vec3;

/**
 * A straight piece of a marking, in a local frame. The z of its ends is NaN where the map has no height.
 *
 * @param marking its index in the map
 * @param oneWay true if all the lanes that it bounds run from its first end to its second
 */
public record Segment(int marking, Marking.Kind kind, Vec3 fromM, Vec3 toM, boolean oneWay) {
    /** Anticlockwise from the x axis. */
    public double directionRad() {
        return Math.atan2(toM.y() - fromM.y(), toM.x() - fromM.x());
    }

    public double lengthM() {
        return toM.minus(fromM).normXy();
    }

    /** Where a point's foot is: 0 at the first end and 1 at the second. */
    public double share(Vec3 pointM) {
        return Level.share(fromM, toM, pointM);
    }

    public Vec3 nearestM(Vec3 pointM) {
        return fromM.plus(toM.minus(fromM).times(Math.clamp(share(pointM), 0, 1)));
    }

    /** In the level plane. */
    public double distanceM(Vec3 pointM) {
        return nearestM(pointM).minus(pointM).normXy();
    }

    /** Turned anticlockwise about the frame's origin. */
    public Segment turned(double angleRad) {
        return new Segment(marking, kind, fromM.turnedAboutZ(angleRad), toM.turnedAboutZ(angleRad), oneWay);
    }
}
