package io.navrig.simulate;

import io.navrig.core.gnss.SignalPath;

/** What stands beside the road: a wall on each side that hides satellites, and the multipath that comes with it. */
enum Environment {
    OPEN_SKY(0, 0.15, 0),
    SUBURBAN(12, 0.3, 1),
    URBAN(25, 0.5, 3);

    static final double HORIZON_RAD = Math.toRadians(5);

    private final double wallSlope;
    private final double zenithMultipathM;
    private final double lossDb;

    Environment(double wallElevationDeg, double zenithMultipathM, double lossDb) {
        wallSlope = Math.tan(Math.toRadians(wallElevationDeg));
        this.zenithMultipathM = zenithMultipathM;
        this.lossDb = lossDb;
    }

    boolean hides(SignalPath path, double headingRad) {
        double wallRad = Math.atan(wallSlope * Math.abs(Math.sin(path.azimuthRad() - headingRad)));
        return path.elevationRad() < Math.max(HORIZON_RAD, wallRad);
    }

    double multipathSigmaM(SignalPath path) {
        return zenithMultipathM / Math.sqrt(path.towardsEnu().z());
    }

    double cn0DbHz(SignalPath path) {
        return 37 + 12 * path.towardsEnu().z() - lossDb;
    }
}
