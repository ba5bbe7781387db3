package io.navrig.core.road;

import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.Vec3;

/**
 * How far the navigator's position is from the roads, east and north, as the roads so far have shown it. Liu's bounds on distance suit an error of
 * two metres; taking the drift out first lets them serve one of thirty. The error is a Gauss-Markov process over distance, whose sigma the navigator states.
 */
final class Drift {
    private static final double CORRELATION_M = 3000;
    /** A wrong heading moves the position by so much of the way, so doubt grows the faster the longer no road is sure. */
    private static final double SLIP = 0.03;

    private final double roadM2;
    private double sigmaM;
    private boolean shifted;
    private double sinceLearntM;
    private Vec3 offsetEnuM = Vec3.ZERO;
    private LevelCovariance covariance = LevelCovariance.circular(0);

    Drift(double roadSigmaM) {
        roadM2 = roadSigmaM * roadSigmaM;
    }

    Vec3 offsetEnuM() {
        return offsetEnuM;
    }

    /** Of the position less the offset, about the centre line. */
    LevelCovariance spread() {
        return new LevelCovariance(
                covariance.eastM2() + roadM2, covariance.northM2() + roadM2, covariance.eastNorthM2());
    }

    /** Of the offset, along a unit vector. */
    double sigmaAlongM(Vec3 direction) {
        return Math.sqrt(Math.max(0, direction.dot(times(direction))));
    }

    double sinceLearntM() {
        return sinceLearntM;
    }

    /** A jump is a step of the position that the velocity does not explain. It makes what was learnt stale, and so does a sigma that shrinks, unless by a {@link #shift}. */
    void advance(double travelledM, double jumpM, double newSigmaM) {
        double newM2 = newSigmaM * newSigmaM;
        double oldM2 = Math.pow(shifted ? Math.max(Math.min(sigmaM, newSigmaM), covariance.majorSigmaM()) : sigmaM, 2);
        double slipM2 = SLIP * SLIP * travelledM * (2 * sinceLearntM + travelledM);
        double kept = Math.exp(-travelledM / CORRELATION_M - (jumpM * jumpM + slipM2) / (2 * newM2))
                * Math.min(1, newM2 / oldM2);
        double addedM2 = newM2 - kept * kept * oldM2;
        offsetEnuM = offsetEnuM.times(kept);
        covariance = new LevelCovariance(
                kept * kept * covariance.eastM2() + addedM2,
                kept * kept * covariance.northM2() + addedM2,
                kept * kept * covariance.eastNorthM2());
        sigmaM = newSigmaM;
        shifted = false;
        sinceLearntM += travelledM;
    }

    /** The navigator has moved its position by this. */
    void shift(Vec3 enuM) {
        shifted = true;
        offsetEnuM = offsetEnuM.plus(enuM);
    }

    /** Takes in how far along a road's unit normal the position is from its centre line. */
    void learn(Vec3 normal, double acrossM) {
        sinceLearntM = 0;
        Vec3 cross = times(normal);
        Vec3 gain = cross.times(1 / (normal.dot(cross) + roadM2));
        offsetEnuM = offsetEnuM.plus(gain.times(acrossM - normal.dot(offsetEnuM)));
        covariance = new LevelCovariance(
                covariance.eastM2() - gain.x() * cross.x(),
                covariance.northM2() - gain.y() * cross.y(),
                covariance.eastNorthM2() - gain.x() * cross.y());
    }

    private Vec3 times(Vec3 level) {
        return new Vec3(
                covariance.eastM2() * level.x() + covariance.eastNorthM2() * level.y(),
                covariance.eastNorthM2() * level.x() + covariance.northM2() * level.y(),
                0);
    }
}
