package io.navrig.core.precise;

import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.geo.Wgs84;
import io.navrig.core.gnss.Constellation;

/**
 * A satellite's axes, Earth-fixed, under nominal yaw steering.
 *
 * @param doubtful near noon and midnight of an orbit that faces the Sun edge on, each type of satellite has a way of its
 *     own to turn, and the true yaw may be anything
 */
public record Attitude(Vec3 x, Vec3 y, Vec3 z, boolean doubtful) {
    /** With the Sun nearer the orbit's plane than this, some types cannot turn fast enough. */
    private static final double LOW_SUN_RAD = Math.toRadians(5);
    /** The slowest have caught up this far from noon or midnight. */
    private static final double TURN_RAD = Math.toRadians(15);

    public static Attitude of(Constellation system, Products.Orbit orbit, Vec3 sunEcefM) {
        Vec3 positionM = orbit.positionEcefM();
        Vec3 z = unit(positionM).times(-1);
        Vec3 sun = unit(sunEcefM.minus(positionM));
        Vec3 y = unit(z.cross(sun));
        Vec3 inertialMps = orbit.velocityEcefMps().plus(new Vec3(0, 0, Wgs84.EARTH_RATE_RAD_S).cross(positionM));
        boolean turning = Math.abs(unit(positionM.cross(inertialMps)).dot(sun)) < Math.sin(LOW_SUN_RAD)
                && Math.abs(z.dot(sun)) > Math.cos(TURN_RAD);
        boolean shaded = z.dot(sun) > 0 && positionM.cross(sun).norm() < Wgs84.SEMI_MAJOR_AXIS_M;
        boolean steersBySight = system == Constellation.GPS || system == Constellation.GLONASS;
        return new Attitude(y.cross(z), y, z, turning || (shaded && steersBySight));
    }

    public Vec3 toBody(Vec3 ecef) {
        return new Vec3(x.dot(ecef), y.dot(ecef), z.dot(ecef));
    }

    /**
     * What the turn of the two antennas adds to the phase, after Wu and others (1993), for a receiver that faces north.
     * Any other heading adds the same to every satellite.
     *
     * @param beforeCycles the last value, which it continues
     */
    public double windUpCycles(LocalFrame receiver, Vec3 towardsEnu, double beforeCycles) {
        Vec3 down = receiver.rotateToEcef(towardsEnu).times(-1);
        Vec3 north = receiver.rotateToEcef(new Vec3(0, 1, 0));
        Vec3 west = receiver.rotateToEcef(new Vec3(-1, 0, 0));
        Vec3 sending = x.minus(down.times(down.dot(x))).minus(down.cross(y));
        Vec3 receiving = north.minus(down.times(down.dot(north))).plus(down.cross(west));
        double cycles = Math.atan2(down.dot(sending.cross(receiving)), sending.dot(receiving)) / (2 * Math.PI);
        return cycles + Math.rint(beforeCycles - cycles);
    }

    private static Vec3 unit(Vec3 vector) {
        return vector.times(1 / vector.norm());
    }
}
