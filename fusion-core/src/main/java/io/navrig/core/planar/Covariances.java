package io.navrig.core.planar;

import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.Vec3;

/** Arithmetic on level covariances. */
final class Covariances {
    private Covariances() {}

    static LevelCovariance inverse(LevelCovariance level) {
        double determinant = level.eastM2() * level.northM2() - level.eastNorthM2() * level.eastNorthM2();
        return new LevelCovariance(level.northM2(), level.eastM2(), -level.eastNorthM2()).times(1 / determinant);
    }

    /** Of an error that is this vector or its opposite. */
    static LevelCovariance along(Vec3 enuM) {
        return new LevelCovariance(enuM.x() * enuM.x(), enuM.y() * enuM.y(), enuM.x() * enuM.y());
    }
}
