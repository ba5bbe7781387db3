package io.navrig.simulate;

import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.geo.Wgs84;
import io.navrig.core.gnss.Ephemeris;
import io.navrig.core.gnss.EphemerisSource;
import io.navrig.core.gnss.KeplerEphemeris;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.gnss.SignalPath;
import io.navrig.core.time.GpsTime;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The direct path from one satellite to the antenna. Orbit, clock and atmosphere are worked out at each second of the
 * drive and interpolated, so that looking along the path is cheap and changes nothing.
 */
final class Downlink {
    private static final double C = Signal.LIGHT_SPEED_MPS;
    private static final double TYPICAL_FLIGHT_S = 0.075;
    private static final double NAP_S = 120;
    /** No satellite climbs this far during a nap. */
    private static final double NAP_MARGIN_RAD = Math.toRadians(2);
    /** The share of a seam that is left after a second. */
    private static final double SEAM_KEPT = 0.995;

    private final Satellite satellite;
    private final EphemerisSource ephemerides;
    private final Atmosphere atmosphere;
    private final double maskRad;
    private final Optional<OrbitError> orbitError;
    private GpsTime asleepUntil = new GpsTime(Long.MIN_VALUE);
    private double elevationRad = Double.NaN;
    private @Nullable Second second;

    /**
     * The path at one instant, without the receiver's clock.
     *
     * @param codeM with the group delay of the first frequency, and like the carrier without the ionosphere
     * @param ionosphereM on L1
     * @param turningEnu how the direction changes in a second
     */
    record Sight(
            Vec3 towardsEnu,
            Vec3 turningEnu,
            double codeM,
            double carrierM,
            double rateMps,
            double ionosphereM,
            double ionosphereRateMps) {}

    /**
     * @param state a typical flight before the time
     * @param delayM of the troposphere and the orbit's error
     */
    private record Knot(GpsTime time, Ephemeris.State state, double elevationRad, double delayM, double ionosphereM) {}

    /** @param seamM how far the ephemerides before this one put the satellite further off, which fades away */
    private record Second(KeplerEphemeris ephemeris, Knot from, Knot to, double seamM) {}

    /** Without an orbit error, the code follows the broadcast ephemeris even where that jumps. */
    Downlink(
            Satellite satellite,
            EphemerisSource ephemerides,
            Atmosphere atmosphere,
            double maskRad,
            Optional<OrbitError> orbitError) {
        this.satellite = satellite;
        this.ephemerides = ephemerides;
        this.atmosphere = atmosphere;
        this.maskRad = maskRad;
        this.orbitError = orbitError;
    }

    Satellite satellite() {
        return satellite;
    }

    /** As last worked out. NaN without a healthy ephemeris. */
    double elevationRad() {
        return elevationRad;
    }

    /** Whether it is healthy and above the mask during this second, hidden or not. */
    boolean isUp() {
        return second != null;
    }

    /** Prepares the second that starts at the time. The frames are the antenna's at its two ends. */
    void advance(GpsTime time, LocalFrame here, LocalFrame next) {
        Second last = second;
        second = null;
        if (time.isBefore(asleepUntil)) {
            return;
        }
        if (!(ephemerides.find(satellite, time).orElse(null) instanceof KeplerEphemeris ephemeris)
                || !ephemeris.isHealthy()) {
            elevationRad = Double.NaN;
            return;
        }
        Knot from = last == null ? knot(ephemeris, time, here) : last.to();
        double seamM = last == null ? 0 : SEAM_KEPT * last.seamM();
        if (last != null && !last.ephemeris().orbitTime().equals(ephemeris.orbitTime())) {
            Ephemeris.State renewed = ephemeris.stateAt(time.plusSeconds(-TYPICAL_FLIGHT_S));
            seamM += clockedRangeM(from.state(), here) - clockedRangeM(renewed, here);
            from = new Knot(time, renewed, from.elevationRad(), from.delayM(), from.ionosphereM());
        }
        elevationRad = from.elevationRad();
        if (elevationRad >= maskRad) {
            second = new Second(ephemeris, from, knot(ephemeris, time.plusSeconds(1), next), seamM);
        } else if (elevationRad < maskRad - NAP_MARGIN_RAD) {
            asleepUntil = time.plusSeconds(NAP_S);
        }
    }

    /** Only while it is up. */
    double groupDelayM(Band band) {
        return C * Objects.requireNonNull(second).ephemeris().get(band.groupDelay());
    }

    /** Only while it is up, at a true time within the prepared second or a few milliseconds off it. */
    Sight sight(GpsTime time, LocalFrame antenna, Vec3 antennaEnuMps) {
        Second now = Objects.requireNonNull(second);
        Knot from = now.from();
        Knot to = now.to();
        Vec3 startM = from.state().positionEcefM();
        Vec3 startMps = from.state().velocityEcefMps();
        Vec3 bendM = to.state().positionEcefM().minus(startM).minus(startMps);
        double sinceS = time.secondsSince(from.time());
        double flightS = TYPICAL_FLIGHT_S;
        double sentS = sinceS;
        Vec3 satelliteM = startM;
        // Each pass gains five digits of the flight time.
        for (int pass = 0; pass < 3; pass++) {
            sentS = sinceS + TYPICAL_FLIGHT_S - flightS;
            satelliteM =
                    turnedBack(startM.plus(startMps.plus(bendM.times(sentS)).times(sentS)), flightS);
            flightS = satelliteM.minus(antenna.originEcefM()).norm() / C;
        }
        double rangeM = flightS * C;
        Vec3 towardsEcef = satelliteM.minus(antenna.originEcefM()).times(1 / rangeM);
        Vec3 satelliteMps = turnedBack(startMps.plus(bendM.times(2 * sentS)), flightS);
        Vec3 inertialMps =
                satelliteMps.plus(new Vec3(-satelliteM.y(), satelliteM.x(), 0).times(Wgs84.EARTH_RATE_RAD_S));
        Vec3 towardsEnu = antenna.rotateToEnu(towardsEcef);
        Vec3 relativeEnuMps = antenna.rotateToEnu(satelliteMps).minus(antennaEnuMps);
        double recedingMps = towardsEnu.dot(relativeEnuMps);

        double clockRateMps = C * (to.state().clockBiasS() - from.state().clockBiasS());
        double delayRateMps = to.delayM() - from.delayM();
        double seamRateMps = (SEAM_KEPT - 1) * now.seamM();
        double seamM = now.seamM() + seamRateMps * sinceS;
        double ionosphereRateMps = to.ionosphereM() - from.ionosphereM();
        double pathM =
                rangeM - (C * from.state().clockBiasS() + clockRateMps * sentS) + from.delayM() + delayRateMps * sinceS;
        return new Sight(
                towardsEnu,
                relativeEnuMps.minus(towardsEnu.times(recedingMps)).times(1 / rangeM),
                orbitError.isPresent() ? pathM + seamM : pathM,
                pathM + seamM,
                // A longer path also means an earlier transmission, from further back along the orbit.
                recedingMps / (1 + towardsEcef.dot(inertialMps) / C) - clockRateMps + delayRateMps + seamRateMps,
                from.ionosphereM() + ionosphereRateMps * sinceS,
                ionosphereRateMps);
    }

    private Knot knot(Ephemeris ephemeris, GpsTime time, LocalFrame frame) {
        Ephemeris.State state = ephemeris.stateAt(time.plusSeconds(-TYPICAL_FLIGHT_S));
        SignalPath path = SignalPath.between(state, frame);
        return new Knot(
                time,
                state,
                path.elevationRad(),
                atmosphere.troposphereM(frame.origin(), path)
                        + orbitError.map(error -> error.metresAt(time)).orElse(0.0),
                atmosphere.ionosphereM(time, frame.origin(), path));
    }

    private static double clockedRangeM(Ephemeris.State state, LocalFrame frame) {
        return SignalPath.between(state, frame).rangeM() - C * state.clockBiasS();
    }

    /** From the Earth-fixed frame of the transmission into that of the reception, a few microradians on. */
    private static Vec3 turnedBack(Vec3 ecef, double flightS) {
        double sin = Wgs84.EARTH_RATE_RAD_S * flightS;
        double cos = 1 - sin * sin / 2;
        return new Vec3(cos * ecef.x() + sin * ecef.y(), cos * ecef.y() - sin * ecef.x(), ecef.z());
    }
}
