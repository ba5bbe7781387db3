package io.navrig.simulate;

import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.geo.Wgs84;
import io.navrig.core.gnss.Ephemeris;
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

    private final TrueOrbit orbit;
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
            double ionosphereRateMps,
            double windUpCycles) {}

    /**
     * @param state a typical flight before the time
     * @param delayM of the troposphere, the orbit's error and the small effects
     * @param seamM how far the ephemerides before this one put the satellite further off, which fades away
     */
    private record Knot(
            GpsTime time,
            Ephemeris.State state,
            double elevationRad,
            double delayM,
            double ionosphereM,
            double seamM,
            double windUpCycles) {}

    private record Second(TrueOrbit.Arc arc, Knot from, Knot to) {}

    /** The antenna at a whole second. */
    record Site(GpsTime time, LocalFrame frame, Optional<SmallEffects> small) {}

    /** Without an orbit error, the code follows the broadcast ephemeris even where that jumps. */
    Downlink(TrueOrbit orbit, Atmosphere atmosphere, double maskRad, Optional<OrbitError> orbitError) {
        this.orbit = orbit;
        this.atmosphere = atmosphere;
        this.maskRad = maskRad;
        this.orbitError = orbitError;
    }

    Satellite satellite() {
        return orbit.satellite();
    }

    /** As last worked out. NaN without a healthy ephemeris. */
    double elevationRad() {
        return elevationRad;
    }

    /** Whether it is healthy and above the mask during this second, hidden or not. */
    boolean isUp() {
        return second != null;
    }

    /** Prepares the second between the two. */
    void advance(Site here, Site next) {
        Second last = second;
        second = null;
        if (here.time().isBefore(asleepUntil)) {
            return;
        }
        TrueOrbit.Arc arc = orbit.arcAt(here.time()).orElse(null);
        if (arc == null) {
            elevationRad = Double.NaN;
            return;
        }
        Knot from = last == null ? knot(arc, here, 0) : last.to();
        if (last != null && !last.arc().from().equals(arc.from())) {
            from = knot(arc, here, from.windUpCycles());
        }
        elevationRad = from.elevationRad();
        if (elevationRad >= maskRad) {
            second = new Second(arc, from, knot(arc, next, from.windUpCycles()));
        } else if (elevationRad < maskRad - NAP_MARGIN_RAD) {
            asleepUntil = here.time().plusSeconds(NAP_S);
        }
    }

    /** Only while it is up. */
    double groupDelayM(Band band) {
        return C * Objects.requireNonNull(second).arc().ephemeris().get(band.groupDelay());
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
        double seamRateMps = to.seamM() - from.seamM();
        double seamM = from.seamM() + seamRateMps * sinceS;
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
                ionosphereRateMps,
                from.windUpCycles() + (to.windUpCycles() - from.windUpCycles()) * sinceS);
    }

    private Knot knot(TrueOrbit.Arc arc, Site site, double lastWindUpCycles) {
        GpsTime time = site.time();
        LocalFrame frame = site.frame();
        GpsTime sent = time.plusSeconds(-TYPICAL_FLIGHT_S);
        Ephemeris.State state = arc.ephemeris().stateAt(sent);
        SignalPath path = SignalPath.between(state, frame);
        return new Knot(
                time,
                state,
                path.elevationRad(),
                atmosphere.troposphereM(time, frame.origin(), path)
                        + orbitError.map(error -> error.metresAt(time)).orElse(0.0)
                        + site.small()
                                .map(small -> small.delayM(state, frame, path))
                                .orElse(0.0),
                atmosphere.ionosphereM(time, frame.origin(), path),
                arc.seamM(sent, frame.rotateToEcef(path.towardsEnu())),
                site.small()
                        .map(small -> small.windUpCycles(satellite(), state, frame, path, lastWindUpCycles))
                        .orElse(0.0));
    }

    /** From the Earth-fixed frame of the transmission into that of the reception, a few microradians on. */
    private static Vec3 turnedBack(Vec3 ecef, double flightS) {
        double sin = Wgs84.EARTH_RATE_RAD_S * flightS;
        double cos = 1 - sin * sin / 2;
        return new Vec3(cos * ecef.x() + sin * ecef.y(), cos * ecef.y() - sin * ecef.x(), ecef.z());
    }
}
