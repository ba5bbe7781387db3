package io.navrig.simulate;

import io.navrig.core.geo.Wgs84;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Ephemeris;
import io.navrig.core.gnss.EphemerisSource;
import io.navrig.core.gnss.EphemerisTerm;
import io.navrig.core.gnss.KeplerEphemeris;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.time.GpsTime;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Thirty GPS-like satellites in six planes and 24 Galileo-like ones in three, at any date. Each new ephemeris carries
 * on the orbit of the last, as closely as the navigation message can say it.
 */
final class NominalConstellation implements EphemerisSource {
    private static final long NANOS_PER_S = 1_000_000_000L;
    private static final long GALILEO_OFFSET_NS = 600 * NANOS_PER_S;
    private static final double ANGLE_UNIT_RAD = 0x1p-31 * Math.PI;
    private static final double CLOCK_SWING_S = 2e-4;
    private static final double CLOCK_SWING_RAD_S = 1e-8;
    private static final Shell GPS = new Shell(6, 5, 7200, 5153.625, 55, -22_400, 0x1p-31, 0x1p-43);
    private static final Shell GALILEO = new Shell(3, 8, 3600, 5440.625, 56, -15_600, 0x1p-34, 0x1p-46);

    private final Map<Satellite, Ephemeris> latest = new HashMap<>();

    /** @param nodeRateUnits in those of the navigation message */
    private record Shell(
            int planes,
            int perPlane,
            long renewalS,
            double sqrtAxis,
            double inclinationDeg,
            int nodeRateUnits,
            double biasUnitS,
            double driftUnit) {}

    @Override
    public Optional<Ephemeris> find(Satellite satellite, GpsTime time) {
        GpsTime orbitTime = orbitTime(satellite, time);
        return Optional.ofNullable(latest.compute(
                satellite,
                (_, known) -> known != null && known.orbitTime().equals(orbitTime)
                        ? known
                        : ephemeris(satellite, orbitTime)));
    }

    @Override
    public List<Satellite> satellites() {
        return Stream.concat(satellites(Constellation.GPS, GPS), satellites(Constellation.GALILEO, GALILEO))
                .toList();
    }

    private static Stream<Satellite> satellites(Constellation system, Shell shell) {
        return IntStream.rangeClosed(1, shell.planes() * shell.perPlane())
                .mapToObj(number -> new Satellite(system, number));
    }

    /** A Galileo orbit holds only after its time. Those times lie off the hour, so that not all orbits change at once. */
    private static GpsTime orbitTime(Satellite satellite, GpsTime time) {
        if (satellite.constellation() == Constellation.GPS) {
            return time.roundedTo(GPS.renewalS() * NANOS_PER_S);
        }
        long renewalNs = GALILEO.renewalS() * NANOS_PER_S;
        return new GpsTime(Math.floorDiv(time.nanosSinceGpsEpoch() - GALILEO_OFFSET_NS - 1, renewalNs) * renewalNs
                + GALILEO_OFFSET_NS);
    }

    private static Ephemeris ephemeris(Satellite satellite, GpsTime orbitTime) {
        boolean gps = satellite.constellation() == Constellation.GPS;
        Shell shell = gps ? GPS : GALILEO;
        int number = satellite.number();
        int plane = (number - 1) % shell.planes();
        int slot = (number - 1) / shell.planes();
        double elapsedS = orbitTime.secondsSince(new GpsTime(0));
        // The slots are a little uneven, as real ones are: a perfectly regular sky has degenerate geometries.
        double argumentRad = 2 * Math.PI * (slot + (double) plane / shell.planes()) / shell.perPlane()
                + (gps ? 0.12 : 0.02) * Math.sin(7.0 * number);
        double perigeeRad = angle(2.4 * number);
        double motionRadS = Math.sqrt(satellite.constellation().gravityM3S2()) / Math.pow(shell.sqrtAxis(), 3);
        double nodeRateRadS = shell.nodeRateUnits() * (0x1p-43 * Math.PI);
        double nodeRad = 2 * Math.PI * plane / shell.planes()
                + nodeRateRadS * elapsedS
                - Wgs84.EARTH_RATE_RAD_S * (elapsedS - orbitTime.towS());
        double clockRad = (gps ? number : -number) + CLOCK_SWING_RAD_S * elapsedS;
        double issue = Math.rint(elapsedS / shell.renewalS()) % (gps ? 240 : 128);

        Map<EphemerisTerm, Double> terms = new EnumMap<>(EphemerisTerm.class);
        terms.put(EphemerisTerm.SQRT_SEMI_MAJOR_AXIS, shell.sqrtAxis());
        terms.put(EphemerisTerm.ECCENTRICITY, rounded((0.002 + 0.0004 * number) / (gps ? 1 : 20), 0x1p-33));
        terms.put(
                EphemerisTerm.INCLINATION_RAD, angle(Math.toRadians(shell.inclinationDeg() + Math.sin(3.0 * number))));
        terms.put(EphemerisTerm.PERIGEE_RAD, perigeeRad);
        terms.put(EphemerisTerm.MEAN_ANOMALY_RAD, angle(argumentRad - perigeeRad + motionRadS * elapsedS));
        terms.put(EphemerisTerm.NODE_RAD, angle(nodeRad));
        terms.put(EphemerisTerm.NODE_RATE_RAD_S, nodeRateRadS);
        terms.put(EphemerisTerm.CLOCK_BIAS_S, rounded(CLOCK_SWING_S * Math.sin(clockRad), shell.biasUnitS()));
        terms.put(
                EphemerisTerm.CLOCK_DRIFT,
                rounded(CLOCK_SWING_S * CLOCK_SWING_RAD_S * Math.cos(clockRad), shell.driftUnit()));
        terms.put(EphemerisTerm.ORBIT_ISSUE, issue);
        if (gps) {
            terms.put(EphemerisTerm.GROUP_DELAY_S, (number - 20) * 0x1p-31);
            terms.put(EphemerisTerm.CLOCK_ISSUE, issue);
            terms.put(EphemerisTerm.ACCURACY_M, 2.0);
        } else {
            terms.put(EphemerisTerm.GROUP_DELAY_S, (2 * number - 25) * 0x1p-32);
            terms.put(EphemerisTerm.OTHER_GROUP_DELAY_S, (2 * number - 23) * 0x1p-32);
            terms.put(EphemerisTerm.ACCURACY_M, 3.12);
        }
        return new KeplerEphemeris(satellite, orbitTime, orbitTime, terms);
    }

    private static double angle(double rad) {
        return rounded(Math.IEEEremainder(rad, 2 * Math.PI), ANGLE_UNIT_RAD);
    }

    private static double rounded(double value, double unit) {
        return Math.round(value / unit) * unit;
    }
}
