package io.navrig.core.road;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Vec3;
import io.navrig.core.time.GpsTime;
import java.util.OptionalDouble;

/**
 * What a navigator knows at one epoch.
 *
 * @param speedMps level, and never negative
 * @param headingRad the direction of travel, clockwise from north. It is ignored below walking pace
 * @param hdop without it the rules on GNSS are dropped
 * @param yawRateRadS of either sign; without it the rules on the gyro are dropped
 * @param sigmaM of the position, along the major axis of its error. The gate is only as safe as this is honest; without it, that of dead reckoning that has drifted is assumed
 */
public record Query(
        GpsTime time,
        Geodetic position,
        double speedMps,
        double headingRad,
        OptionalDouble hdop,
        OptionalDouble yawRateRadS,
        OptionalDouble sigmaM) {
    private static final double WALKING_MPS = 1;

    public Query(GpsTime time, Geodetic position, double speedMps, double headingRad) {
        this(
                time,
                position,
                speedMps,
                headingRad,
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                OptionalDouble.empty());
    }

    public Query withHdop(double value) {
        return new Query(time, position, speedMps, headingRad, OptionalDouble.of(value), yawRateRadS, sigmaM);
    }

    public Query withYawRate(double radS) {
        return new Query(time, position, speedMps, headingRad, hdop, OptionalDouble.of(radS), sigmaM);
    }

    public Query withSigma(double metres) {
        return new Query(time, position, speedMps, headingRad, hdop, yawRateRadS, OptionalDouble.of(metres));
    }

    boolean isMoving() {
        return speedMps >= WALKING_MPS;
    }

    boolean isFinite() {
        return Double.isFinite(
                position.latRad() + position.lonRad() + speedMps + (isMoving() ? headingRad : 0) + sigmaM.orElse(0));
    }

    Vec3 velocityEnuMps() {
        return isMoving() ? new Vec3(Math.sin(headingRad), Math.cos(headingRad), 0).times(speedMps) : Vec3.ZERO;
    }
}
