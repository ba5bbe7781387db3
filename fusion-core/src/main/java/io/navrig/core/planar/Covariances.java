package io.navrig.core.planar;

import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.Vec3;

/** Arithmetic on level covariances. */
final class Covariances {
    private Covariances() {}

    static LevelCovariance sum(LevelCovariance first, LevelCovariance second) {
        return new LevelCovariance(
                first.eastM2() + second.eastM2(),
                first.northM2() + second.northM2(),
                first.eastNorthM2() + second.eastNorthM2());
    }

    static LevelCovariance times(LevelCovariance level, double factor) {
        return new LevelCovariance(factor * level.eastM2(), factor * level.northM2(), factor * level.eastNorthM2());
    }

    static LevelCovariance inverse(LevelCovariance level) {
        double determinant = level.eastM2() * level.northM2() - level.eastNorthM2() * level.eastNorthM2();
        return times(new LevelCovariance(level.northM2(), level.eastM2(), -level.eastNorthM2()), 1 / determinant);
    }

    /** Of an error that is this vector or its opposite. */
    static LevelCovariance along(Vec3 enuM) {
        return new LevelCovariance(enuM.x() * enuM.x(), enuM.y() * enuM.y(), enuM.x() * enuM.y());
    }
}
