package io.navrig.core.map;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Vec3;

/** Geometry that leaves height out. */
final class Level {
    private Level() {}

    /** The foot on the ellipsoid. */
    static Geodetic ground(Geodetic position) {
        return new Geodetic(position.latRad(), position.lonRad(), 0);
    }

    /** Positive if the second points to the left of the first. */
    static double cross(Vec3 first, Vec3 second) {
        return first.x() * second.y() - first.y() * second.x();
    }

    static double dot(Vec3 first, Vec3 second) {
        return first.x() * second.x() + first.y() * second.y();
    }

    /** Where a point's foot is on the line through two others: 0 at the first and 1 at the second. */
    static double share(Vec3 fromM, Vec3 toM, Vec3 pointM) {
        Vec3 alongM = toM.minus(fromM);
        double squareM2 = dot(alongM, alongM);
        return squareM2 == 0 ? 0 : dot(alongM, pointM.minus(fromM)) / squareM2;
    }
}
