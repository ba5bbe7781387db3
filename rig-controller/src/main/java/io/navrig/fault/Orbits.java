package io.navrig.fault;

import static io.navrig.core.gnss.EphemerisTerm.CIC_RAD;
import static io.navrig.core.gnss.EphemerisTerm.CIS_RAD;
import static io.navrig.core.gnss.EphemerisTerm.CLOCK_BIAS_S;
import static io.navrig.core.gnss.EphemerisTerm.CLOCK_DRIFT;
import static io.navrig.core.gnss.EphemerisTerm.CLOCK_DRIFT_RATE;
import static io.navrig.core.gnss.EphemerisTerm.CRC_M;
import static io.navrig.core.gnss.EphemerisTerm.CRS_M;
import static io.navrig.core.gnss.EphemerisTerm.CUC_RAD;
import static io.navrig.core.gnss.EphemerisTerm.CUS_RAD;
import static io.navrig.core.gnss.EphemerisTerm.INCLINATION_RAD;
import static io.navrig.core.gnss.EphemerisTerm.INCLINATION_RATE_RAD_S;
import static io.navrig.core.gnss.EphemerisTerm.MEAN_ANOMALY_RAD;
import static io.navrig.core.gnss.EphemerisTerm.MEAN_MOTION_DELTA_RAD_S;
import static io.navrig.core.gnss.EphemerisTerm.NODE_RAD;
import static io.navrig.core.gnss.EphemerisTerm.NODE_RATE_RAD_S;
import static io.navrig.core.gnss.EphemerisTerm.PERIGEE_RAD;
import static io.navrig.core.gnss.EphemerisTerm.SQRT_SEMI_MAJOR_AXIS;

import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Ephemeris;
import io.navrig.core.gnss.EphemerisTerm;
import io.navrig.core.gnss.GlonassEphemeris;
import io.navrig.core.gnss.KeplerEphemeris;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The same orbit and clock under other reference times. */
final class Orbits {
    private static final double BEIDOU_GEO_TILT_RAD = Math.toRadians(5);

    private static final long GLONASS_FRAME_NS = 30_000_000_000L;
    private static final Vec3 X = new Vec3(1, 0, 0);
    private static final Vec3 Z = new Vec3(0, 0, 1);

    private Orbits() {}

    /** The unit in which the system broadcasts its reference times. */
    static int timeStepS(Constellation system) {
        return switch (system) {
            case GPS, QZSS -> 16;
            case GALILEO -> 60;
            case BEIDOU -> 8;
            case GLONASS -> GlonassEphemeris.TIME_STEP_S;
        };
    }

    /** One that is at each later time where this one was, with reference times that its message can hold. */
    static Ephemeris later(Ephemeris ephemeris, long byNs) {
        return switch (ephemeris) {
            case KeplerEphemeris kepler -> {
                Constellation system = kepler.satellite().constellation();
                GpsTime orbitTime = kepler.orbitTime().plusNanos(byNs);
                Map<EphemerisTerm, Double> terms = new EnumMap<>(kepler.terms());
                turn(terms, NODE_RAD, earthTurnRad(system, orbitTime) - earthTurnRad(system, kepler.orbitTime()));
                GpsTime clockTime = kepler.clockTime().plusNanos(byNs);
                // Rounded down, since receivers take no Galileo orbit before its reference time.
                yield referredTo(
                        new KeplerEphemeris(kepler.satellite(), orbitTime, clockTime, terms),
                        stepBefore(system, orbitTime),
                        stepBefore(system, clockTime));
            }
            case GlonassEphemeris glonass -> {
                GpsTime orbitTime = roundedInUtc(
                        glonass.orbitTime().plusNanos(byNs), GlonassEphemeris.TIME_STEP_S * 1_000_000_000L);
                yield new GlonassEphemeris(
                        glonass.satellite(),
                        orbitTime,
                        roundedInUtc(glonass.frameTime().plusNanos(byNs), GLONASS_FRAME_NS),
                        glonass.channel(),
                        glonass.isHealthy(),
                        glonass.stateAt(orbitTime.plusNanos(-byNs)),
                        glonass.lunisolarEcefMps2());
            }
        };
    }

    static KeplerEphemeris referredTo(KeplerEphemeris old, GpsTime orbitTime, GpsTime clockTime) {
        Constellation system = old.satellite().constellation();
        Map<EphemerisTerm, Double> terms = new EnumMap<>(old.terms());
        double byS = orbitTime.secondsSince(old.orbitTime());
        turn(terms, MEAN_ANOMALY_RAD, meanMotionRadS(old) * byS);
        turn(terms, INCLINATION_RAD, old.get(INCLINATION_RATE_RAD_S) * byS);
        // The node counts from the start of the week. Here it is taken against the Earth, at the reference time.
        turn(terms, NODE_RAD, old.get(NODE_RATE_RAD_S) * byS - earthTurnRad(system, old.orbitTime()));
        if (system == Constellation.BEIDOU
                && (old.satellite().number() <= 5 || old.satellite().number() >= 59)) {
            turnTiltedPlane(terms, -system.earthRateRadS() * byS);
        } else {
            turn(terms, NODE_RAD, -system.earthRateRadS() * byS);
        }
        turn(terms, NODE_RAD, earthTurnRad(system, orbitTime));

        double clockByS = clockTime.secondsSince(old.clockTime());
        terms.merge(
                CLOCK_BIAS_S, clockByS * (old.get(CLOCK_DRIFT) + clockByS * old.get(CLOCK_DRIFT_RATE)), Double::sum);
        terms.merge(CLOCK_DRIFT, 2 * clockByS * old.get(CLOCK_DRIFT_RATE), Double::sum);
        return new KeplerEphemeris(old.satellite(), orbitTime, clockTime, terms);
    }

    static double meanMotionRadS(KeplerEphemeris ephemeris) {
        return Math.sqrt(ephemeris.satellite().constellation().gravityM3S2())
                        / Math.pow(ephemeris.get(SQRT_SEMI_MAJOR_AXIS), 3)
                + ephemeris.get(MEAN_MOTION_DELTA_RAD_S);
    }

    static void turn(Map<EphemerisTerm, Double> terms, EphemerisTerm angle, double byRad) {
        terms.put(angle, Math.IEEEremainder(terms.getOrDefault(angle, 0.0) + byRad, 2 * Math.PI));
    }

    /** A geostationary BeiDou orbit is given in a tilted frame, so the Earth's turn changes all three of its angles. */
    private static void turnTiltedPlane(Map<EphemerisTerm, Double> terms, double earthRad) {
        double nodeRad = terms.getOrDefault(NODE_RAD, 0.0);
        double inclinationRad = terms.getOrDefault(INCLINATION_RAD, 0.0);
        UnaryOperator<Vec3> placed = inPlane -> aboutX(
                aboutX(aboutX(inPlane, inclinationRad).turnedAboutZ(nodeRad), BEIDOU_GEO_TILT_RAD)
                        .turnedAboutZ(earthRad),
                -BEIDOU_GEO_TILT_RAD);
        Vec3 normal = placed.apply(Z);
        Vec3 oldNode = placed.apply(X);
        Vec3 node = Z.cross(normal);
        double shiftRad = Math.atan2(node.cross(oldNode).dot(normal), node.dot(oldNode));
        terms.put(NODE_RAD, Math.atan2(node.y(), node.x()));
        terms.put(INCLINATION_RAD, Math.atan2(normal.normXy(), normal.z()));
        turn(terms, PERIGEE_RAD, shiftRad);
        // The harmonic terms count from the node too.
        Map.of(CUC_RAD, CUS_RAD, CRC_M, CRS_M, CIC_RAD, CIS_RAD).forEach((cosine, sine) -> {
            Vec3 pair = new Vec3(terms.getOrDefault(cosine, 0.0), terms.getOrDefault(sine, 0.0), 0)
                    .turnedAboutZ(2 * shiftRad);
            terms.put(cosine, pair.x());
            terms.put(sine, pair.y());
        });
    }

    private static Vec3 aboutX(Vec3 v, double angleRad) {
        Vec3 turned = new Vec3(v.y(), v.z(), 0).turnedAboutZ(angleRad);
        return new Vec3(v.x(), turned.x(), turned.y());
    }

    /** Since the start of the system's week. */
    private static double earthTurnRad(Constellation system, GpsTime time) {
        return system.earthRateRadS()
                * time.plusSeconds(-system.secondsBehindGps()).towS();
    }

    private static GpsTime stepBefore(Constellation system, GpsTime time) {
        long ownNs = time.plusSeconds(-system.secondsBehindGps()).nanosSinceGpsEpoch();
        return time.plusNanos(-Math.floorMod(ownNs, timeStepS(system) * 1_000_000_000L));
    }

    /** A day with a leap second ends a second after its last step. */
    static GpsTime roundedInUtc(GpsTime time, long stepNs) {
        UtcTime utc = UtcTime.of(time);
        long roundedNs = (utc.nanoOfDay() + stepNs / 2) / stepNs * stepNs;
        return roundedNs < Duration.ofDays(1).toNanos()
                ? new UtcTime(utc.date(), roundedNs).toGps()
                : new UtcTime(utc.date().plusDays(1), 0).toGps();
    }
}
