package io.navrig.simulate;

import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Ephemeris;
import io.navrig.core.gnss.EphemerisSource;
import io.navrig.core.gnss.KeplerEphemeris;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.time.GpsTime;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A satellite's broadcast ephemerides joined without jumps: where one follows another, their difference fades over some
 * minutes. It knows nothing of the receiver, so measurements and precise products can share it.
 */
final class TrueOrbit {
    /** A seam fades as (1 + x) exp(-x) of this, which has no kink for a reader of orbit files to miss. */
    private static final double FADE_S = 100;
    /** No ephemeris comes and goes within this time. */
    private static final long STRIDE_S = 60;

    private final Satellite satellite;
    private final EphemerisSource ephemerides;
    private final GpsTime start;
    /** By the second of the drive in which each begins. */
    private final NavigableMap<Long, Optional<Arc>> arcs = new TreeMap<>();

    private long searchedS;

    /** One healthy ephemeris, and how far the orbit and the clock stood from it when it took over. */
    record Arc(KeplerEphemeris ephemeris, GpsTime from, Vec3 seamEcefM, double seamS) {
        Ephemeris.State stateAt(GpsTime time) {
            Ephemeris.State broadcast = ephemeris.stateAt(time);
            double left = left(time);
            double leftPerS = -age(time) * Math.exp(-age(time)) / FADE_S;
            return new Ephemeris.State(
                    broadcast.positionEcefM().plus(seamEcefM.times(left)),
                    broadcast.velocityEcefMps().plus(seamEcefM.times(leftPerS)),
                    broadcast.clockBiasS() + seamS * left,
                    broadcast.clockDrift() + seamS * leftPerS);
        }

        /** What the seam adds to a range in the direction of a unit vector. */
        double seamM(GpsTime time, Vec3 towardsEcef) {
            return left(time) * (seamEcefM.dot(towardsEcef) - Signal.LIGHT_SPEED_MPS * seamS);
        }

        private double left(GpsTime time) {
            return (1 + age(time)) * Math.exp(-age(time));
        }

        private double age(GpsTime time) {
            return Math.max(0, time.secondsSince(from)) / FADE_S;
        }
    }

    TrueOrbit(Satellite satellite, EphemerisSource ephemerides, GpsTime start) {
        this.satellite = satellite;
        this.ephemerides = ephemerides;
        this.start = start;
    }

    Satellite satellite() {
        return satellite;
    }

    /** Empty without a healthy ephemeris. The first also serves before the drive. */
    Optional<Arc> arcAt(GpsTime time) {
        long second = Math.max(0, (long) time.secondsSince(start));
        if (arcs.isEmpty()) {
            begin(0, Optional.empty());
        }
        while (searchedS < second) {
            long strideEndS = Math.min(second, searchedS + STRIDE_S);
            searchedS = continuesAt(strideEndS) ? strideEndS : searchedS + 1;
            if (!continuesAt(searchedS)) {
                begin(searchedS, arcs.lastEntry().getValue());
            }
        }
        return arcs.floorEntry(second).getValue();
    }

    private boolean continuesAt(long second) {
        return arcs.lastEntry()
                .getValue()
                .map(arc -> arc.ephemeris().orbitTime())
                .equals(healthy(second).map(Ephemeris::orbitTime));
    }

    private void begin(long second, Optional<Arc> last) {
        GpsTime time = start.plusSeconds((double) second);
        arcs.put(second, healthy(second).map(ephemeris -> {
            Ephemeris.State renewed = ephemeris.stateAt(time);
            Ephemeris.State old = last.map(arc -> arc.stateAt(time)).orElse(renewed);
            return new Arc(
                    ephemeris,
                    time,
                    old.positionEcefM().minus(renewed.positionEcefM()),
                    old.clockBiasS() - renewed.clockBiasS());
        }));
    }

    private Optional<KeplerEphemeris> healthy(long second) {
        return ephemerides.find(satellite, start.plusSeconds((double) second)).orElse(null)
                                instanceof KeplerEphemeris ephemeris
                        && ephemeris.isHealthy()
                ? Optional.of(ephemeris)
                : Optional.empty();
    }
}
