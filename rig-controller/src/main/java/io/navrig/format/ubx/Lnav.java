package io.navrig.format.ubx;

import static io.navrig.core.gnss.EphemerisTerm.ACCURACY_M;
import static io.navrig.core.gnss.EphemerisTerm.CIC_RAD;
import static io.navrig.core.gnss.EphemerisTerm.CIS_RAD;
import static io.navrig.core.gnss.EphemerisTerm.CLOCK_BIAS_S;
import static io.navrig.core.gnss.EphemerisTerm.CLOCK_DRIFT;
import static io.navrig.core.gnss.EphemerisTerm.CLOCK_DRIFT_RATE;
import static io.navrig.core.gnss.EphemerisTerm.CLOCK_ISSUE;
import static io.navrig.core.gnss.EphemerisTerm.CRC_M;
import static io.navrig.core.gnss.EphemerisTerm.CRS_M;
import static io.navrig.core.gnss.EphemerisTerm.CUC_RAD;
import static io.navrig.core.gnss.EphemerisTerm.CUS_RAD;
import static io.navrig.core.gnss.EphemerisTerm.ECCENTRICITY;
import static io.navrig.core.gnss.EphemerisTerm.GROUP_DELAY_S;
import static io.navrig.core.gnss.EphemerisTerm.HEALTH;
import static io.navrig.core.gnss.EphemerisTerm.INCLINATION_RAD;
import static io.navrig.core.gnss.EphemerisTerm.INCLINATION_RATE_RAD_S;
import static io.navrig.core.gnss.EphemerisTerm.MEAN_ANOMALY_RAD;
import static io.navrig.core.gnss.EphemerisTerm.MEAN_MOTION_DELTA_RAD_S;
import static io.navrig.core.gnss.EphemerisTerm.NODE_RAD;
import static io.navrig.core.gnss.EphemerisTerm.NODE_RATE_RAD_S;
import static io.navrig.core.gnss.EphemerisTerm.ORBIT_ISSUE;
import static io.navrig.core.gnss.EphemerisTerm.PERIGEE_RAD;
import static io.navrig.core.gnss.EphemerisTerm.SQRT_SEMI_MAJOR_AXIS;

import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Ephemeris;
import io.navrig.core.gnss.KeplerEphemeris;
import io.navrig.core.gnss.Klobuchar;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.time.GpsTime;
import io.navrig.format.gnss.BitReader;
import io.navrig.format.gnss.BitWriter;
import io.navrig.format.gnss.KeplerLayout;
import io.navrig.format.gnss.LeapNotice;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The legacy message of GPS and QZSS, after IS-GPS-200. A word has 24 bits of data above 6 of parity. */
public record Lnav(Constellation system) implements NavigationFormat {
    public static final int WORDS = 10;

    private static final int PREAMBLE = 0x8b;
    private static final int BODY_BITS = 192;
    private static final int SUBFRAME_S = 6;
    private static final int DAY_S = 86_400;
    /** The data ID and the page ID of subframe 4, page 18. */
    private static final int IONOSPHERE_PAGE = 1 << 6 | 56;

    private static final int[] IONOSPHERE_EXPONENTS = {-30, -27, -24, -24, 11, 14, 16, 16};
    private static final int[] PARITY_MASKS = {0xec7cd2, 0x763e69, 0xbb1f34, 0x5d8f9a, 0xaec7cd, 0x2dea27};

    @Override
    public int pageCount() {
        return 3;
    }

    /** Early firmware does not number its signals, and the newer civil message has its preamble two bits higher. */
    @Override
    public boolean reads(int sigId, int[] words) {
        return sigId == 0 && words.length == WORDS && words[0] >>> 24 != PREAMBLE;
    }

    @Override
    public Optional<Page> page(int[] words) {
        UbxFrames.require((words[0] >> 22 & 0xff) == PREAMBLE);
        int subframe = subframe(words);
        return subframe >= 1 && subframe <= pageCount()
                ? Optional.of(new Page(subframe - 1, 0, new BitWriter().copy(BODY_BITS, body(words)), BODY_BITS))
                : Optional.empty();
    }

    @Override
    public Optional<Ephemeris> join(BitReader bits, Satellite satellite, int channel, GpsTime now) {
        return layout().read(bits, satellite.number(), now)
                .map(read -> KeplerLayout.withTerm(read, CLOCK_ISSUE, read.get(CLOCK_ISSUE) + read.get(ORBIT_ISSUE)));
    }

    @Override
    public Optional<List<int[]>> write(Ephemeris ephemeris, GpsTime time) {
        BitWriter bits = new BitWriter();
        if (!layout().write(bits, (KeplerEphemeris) ephemeris, time)) {
            return Optional.empty();
        }
        BitReader bodies = bits.toReader();
        return Optional.of(List.of(words(1, bodies, time), words(2, bodies, time), words(3, bodies, time)));
    }

    /** Empty for any other page. */
    static Optional<Klobuchar> ionosphere(int[] words) {
        BitReader bits = body(words);
        if (subframe(words) != 4 || bits.unsigned(8) != IONOSPHERE_PAGE) {
            return Optional.empty();
        }
        List<Double> terms = Arrays.stream(IONOSPHERE_EXPONENTS)
                .mapToObj(exponent -> Math.scalb((double) bits.signed(8), exponent))
                .toList();
        return Optional.of(new Klobuchar(terms.subList(0, 4), terms.subList(4, 8)));
    }

    /** Empty if a coefficient does not fit. The page also gives the leap seconds. */
    public static Optional<int[]> write(Klobuchar model, GpsTime time) {
        BitWriter bits = new BitWriter().put(8, IONOSPHERE_PAGE);
        for (int i = 0; i < IONOSPHERE_EXPONENTS.length; i++) {
            long steps =
                    Math.round(Math.scalb((i < 4 ? model.alpha() : model.beta()).get(i % 4), -IONOSPHERE_EXPONENTS[i]));
            if (steps != (byte) steps) {
                return Optional.empty();
            }
            bits.put(8, steps);
        }
        LeapNotice leap = LeapNotice.at(time);
        bits.put(56, 0)
                .put(8, ((long) time.towS() / DAY_S * DAY_S) >> 12)
                .put(8, time.week())
                .put(8, leap.secondsNow())
                .put(8, leap.week())
                .put(8, leap.day())
                .put(8, leap.secondsAfter());
        return Optional.of(words(4, bits.toReader(), time));
    }

    /** The low bits of the clock's issue repeat the orbit's, which is how the three subframes are matched. */
    private KeplerLayout layout() {
        return KeplerLayout.of(system)
                .week()
                .unused(2)
                .terms(ACCURACY_M, HEALTH)
                .part(CLOCK_ISSUE, 2, 8)
                .unused(88)
                .terms(GROUP_DELAY_S, ORBIT_ISSUE)
                .clockTime()
                .terms(CLOCK_DRIFT_RATE, CLOCK_DRIFT, CLOCK_BIAS_S)
                .unused(2)
                .terms(ORBIT_ISSUE, CRS_M, MEAN_MOTION_DELTA_RAD_S, MEAN_ANOMALY_RAD)
                .terms(CUC_RAD, ECCENTRICITY, CUS_RAD, SQRT_SEMI_MAJOR_AXIS)
                .orbitTime()
                .unused(8)
                .terms(CIC_RAD, NODE_RAD, CIS_RAD, INCLINATION_RAD, CRC_M, PERIGEE_RAD, NODE_RATE_RAD_S)
                .terms(ORBIT_ISSUE, INCLINATION_RATE_RAD_S)
                .unused(2);
    }

    private static int subframe(int[] words) {
        return words[1] >> 8 & 7;
    }

    private static BitReader body(int[] words) {
        return NavigationFormat.unpack(
                Arrays.stream(words).skip(2).map(word -> word >> 6).toArray(), 24);
    }

    /** A subframe of the frame at that time: the telemetry and hand-over words, then the 192 bits of the body. */
    public static int[] words(int subframe, BitReader body, GpsTime time) {
        long nextCount =
                (long) NavigationFormat.frameStart(time, Constellation.GPS).towS() / SUBFRAME_S + subframe;
        BitWriter bits = new BitWriter().put(8, PREAMBLE).put(16, 0);
        bits.put(17, nextCount % (GpsTime.SECONDS_PER_WEEK / SUBFRAME_S))
                .put(2, 0)
                .put(3, subframe)
                .put(2, 0)
                .copy(BODY_BITS, body);
        return Arrays.stream(NavigationFormat.pack(bits.toReader(), WORDS, 24))
                .map(Lnav::withParity)
                .toArray();
    }

    /** A word's top two bits stand for the end of the word before it, and are left at zero. */
    public static int withParity(int data) {
        int word = data;
        for (int mask : PARITY_MASKS) {
            word = word << 1 | (Integer.bitCount(data & mask) & 1);
        }
        return word;
    }
}
