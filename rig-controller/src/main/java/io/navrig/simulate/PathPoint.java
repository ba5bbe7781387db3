package io.navrig.simulate;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Vec3;
import io.navrig.core.geo.Wgs84;

/**
 * The shape of the rear axle's path at one place.
 *
 * @param heading clockwise from north
 * @param offsetRightM from the middle of the lane in which the drive began
 * @param acrossRad how far the heading is to the right of the road's
 */
record PathPoint(Angle heading, Angle pitch, double offsetRightM, double acrossRad) {
    Vec3 forwardEnu() {
        double level = Math.cos(pitch.rad());
        return new Vec3(level * Math.sin(heading.rad()), level * Math.cos(heading.rad()), Math.sin(pitch.rad()));
    }

    double roadHeadingRad() {
        return heading.rad() - acrossRad;
    }

    /** For a few metres at most. */
    static Geodetic moved(Geodetic from, Vec3 byEnuM) {
        double midLatRad = from.latRad() + byEnuM.y() / (2 * Wgs84.SEMI_MAJOR_AXIS_M);
        double heightM = from.heightM() + byEnuM.z() / 2;
        double lonRad =
                from.lonRad() + byEnuM.x() / ((Wgs84.primeVerticalRadiusM(midLatRad) + heightM) * Math.cos(midLatRad));
        return new Geodetic(
                from.latRad() + byEnuM.y() / (Wgs84.meridianRadiusM(midLatRad) + heightM),
                Math.abs(lonRad) > Math.PI ? Math.IEEEremainder(lonRad, 2 * Math.PI) : lonRad,
                from.heightM() + byEnuM.z());
    }
}
