package io.navrig.rf;

import static io.navrig.core.gnss.EphemerisTerm.*;

import io.navrig.core.geo.Wgs84;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.KeplerEphemeris;
import io.navrig.core.time.GpsTime;
import io.navrig.format.gnss.BitWriter;
import io.navrig.format.ubx.Lnav;
import java.util.Map;
import java.util.Optional;

/** The almanac and health pages of the frame at one time, worked out from the ephemerides that are known. */
final class Almanac {
    private static final int PAGES = 25;
    private static final int TIME_UNIT_S = 4096;
    private static final int DAY_S = 86_400;
    private static final int DATA_ID = 1 << 6;
    private static final int LOW_HEALTH_PAGE = 51;
    private static final int HIGH_HEALTH_PAGE = 63;
    /** Anti-spoofing is on, and the satellite is of block II. */
    private static final int CONFIGURATION = 0b1001;

    private static final double NOMINAL_INCLINATION_RAD = 0.3 * Math.PI;

    private final Map<Integer, KeplerEphemeris> ephemerides;
    private final GpsTime frameStart;
    /** Near the day's noon. */
    private final int referenceUnits;

    Almanac(Map<Integer, KeplerEphemeris> ephemerides, GpsTime frameStart) {
        this.ephemerides = ephemerides;
        this.frameStart = frameStart;
        referenceUnits = ((int) frameStart.towS() / DAY_S * DAY_S + DAY_S / 2) / TIME_UNIT_S;
    }

    /** Empty where the frame, counted from the week's start, has neither an almanac nor health in that subframe. */
    Optional<int[]> subframe4(int frame) {
        int page = frame % PAGES + 1;
        Optional<BitWriter> body = switch (page) {
            case 2, 3, 4, 5 -> Optional.of(orbit(23 + page));
            case 7, 8, 9, 10 -> Optional.of(orbit(22 + page));
            case PAGES -> Optional.of(highHealth());
            default -> Optional.empty();
        };
        return body.map(bits -> Lnav.words(4, bits.toReader(), frameStart));
    }

    int[] subframe5(int frame) {
        int page = frame % PAGES + 1;
        return Lnav.words(5, (page == PAGES ? lowHealth() : orbit(page)).toReader(), frameStart);
    }

    private BitWriter lowHealth() {
        BitWriter bits = new BitWriter().put(8, DATA_ID | LOW_HEALTH_PAGE);
        return health(bits.put(8, referenceUnits).put(8, frameStart.week()), 1, 24)
                .put(24, 0);
    }

    private BitWriter highHealth() {
        BitWriter bits = new BitWriter().put(8, DATA_ID | HIGH_HEALTH_PAGE);
        for (int prn = 1; prn <= CaCode.SATELLITES; prn++) {
            bits.put(4, CONFIGURATION);
        }
        return health(bits.put(2, 0), 25, CaCode.SATELLITES).put(6, 0);
    }

    /** One that has not risen yet is called healthy, or a receiver might never look for it. */
    private BitWriter health(BitWriter bits, int firstPrn, int lastPrn) {
        for (int prn = firstPrn; prn <= lastPrn; prn++) {
            KeplerEphemeris ephemeris = ephemerides.get(prn);
            bits.put(6, ephemeris == null ? 0 : (long) ephemeris.get(HEALTH));
        }
        return bits;
    }

    private BitWriter orbit(int prn) {
        KeplerEphemeris from = ephemerides.get(prn);
        if (from == null) {
            return dummy();
        }
        GpsTime reference = GpsTime.ofWeek(frameStart.week(), (double) referenceUnits * TIME_UNIT_S);
        double sinceS = reference.secondsSince(from.orbitTime());
        double sqrtAxis = from.get(SQRT_SEMI_MAJOR_AXIS);
        double motionRadS = Math.sqrt(Constellation.GPS.gravityM3S2()) / (sqrtAxis * sqrtAxis * sqrtAxis)
                + from.get(MEAN_MOTION_DELTA_RAD_S);
        // The node's longitude is that at the start of the week, so it moves on with the weeks between the two times.
        double weeksS = (double) (reference.week() - from.orbitTime().week()) * GpsTime.SECONDS_PER_WEEK;
        double nodeRad = from.get(NODE_RAD) + from.get(NODE_RATE_RAD_S) * sinceS - Wgs84.EARTH_RATE_RAD_S * weeksS;
        double clockS = from.get(CLOCK_BIAS_S) + from.get(CLOCK_DRIFT) * reference.secondsSince(from.clockTime());
        long clock = signed(clockS, -20, 11);
        long health = (long) from.get(HEALTH);
        return new BitWriter()
                .put(8, DATA_ID | prn)
                .put(16, Math.min(0xffff, steps(from.get(ECCENTRICITY), -21)))
                .put(8, referenceUnits)
                .put(16, signed((from.get(INCLINATION_RAD) - NOMINAL_INCLINATION_RAD) / Math.PI, -19, 16))
                .put(16, signed(from.get(NODE_RATE_RAD_S) / Math.PI, -38, 16))
                .put(3, health >> 5 == 0 ? 0 : 0b111)
                .put(5, health)
                .put(24, steps(sqrtAxis, -11))
                .put(24, steps(nodeRad / Math.PI, -23))
                .put(24, steps(from.get(PERIGEE_RAD) / Math.PI, -23))
                .put(24, steps((from.get(MEAN_ANOMALY_RAD) + motionRadS * sinceS) / Math.PI, -23))
                .put(8, clock >> 3)
                .put(11, signed(from.get(CLOCK_DRIFT), -38, 11))
                .put(3, clock)
                .put(2, 0);
    }

    private static BitWriter dummy() {
        BitWriter bits = new BitWriter().put(8, DATA_ID);
        for (int pair = 0; pair < 91; pair++) {
            bits.put(2, 0b10);
        }
        return bits.put(2, 0);
    }

    private static long steps(double value, int exponent) {
        return Math.round(Math.scalb(value, -exponent));
    }

    private static long signed(double value, int exponent, int bits) {
        return Math.clamp(steps(value, exponent), -(1L << (bits - 1)), (1L << (bits - 1)) - 1);
    }
}
