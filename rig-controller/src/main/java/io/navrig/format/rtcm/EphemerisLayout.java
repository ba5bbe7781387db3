package io.navrig.format.rtcm;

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
import static io.navrig.core.gnss.EphemerisTerm.OTHER_GROUP_DELAY_S;
import static io.navrig.core.gnss.EphemerisTerm.PERIGEE_RAD;
import static io.navrig.core.gnss.EphemerisTerm.SQRT_SEMI_MAJOR_AXIS;

import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.EphemerisTerm;
import java.util.ArrayList;
import java.util.List;

/** The fields of messages 1019, 1042, 1044 and 1046 in their order, for the encoder and the decoder alike. */
record EphemerisLayout(Constellation system, int messageType, int satelliteBits, List<Field> fields) {
    private static final double SEMICIRCLE_RAD = Math.PI;
    private static final Field ORBIT_IDOT = signed(INCLINATION_RATE_RAD_S, 14, 0x1p-43 * SEMICIRCLE_RAD);
    private static final Field CODES_ON_L2 = new Field.Unused(2);

    static final List<EphemerisLayout> ALL = List.of(
            new EphemerisLayout(
                    Constellation.GPS,
                    1019,
                    6,
                    join(
                            List.of(
                                    new Field.Week(10, 0),
                                    new Field.Accuracy(4),
                                    CODES_ON_L2,
                                    ORBIT_IDOT,
                                    new Field.Count(ORBIT_ISSUE, 8, 0),
                                    new Field.Time(false, 16, 16)),
                            clock(8, 0x1p-55, 16, 0x1p-43, 22, 0x1p-31),
                            List.of(new Field.Count(CLOCK_ISSUE, 10, 0)),
                            orbit(16, 0x1p-5, 0x1p-29, new Field.Time(true, 16, 16)),
                            List.of(
                                    signed(GROUP_DELAY_S, 8, 0x1p-31),
                                    new Field.Count(HEALTH, 6, 0),
                                    new Field.Unused(2)))),
            new EphemerisLayout(
                    Constellation.QZSS,
                    1044,
                    4,
                    join(
                            List.of(new Field.Time(false, 16, 16)),
                            clock(8, 0x1p-55, 16, 0x1p-43, 22, 0x1p-31),
                            List.of(new Field.Count(ORBIT_ISSUE, 8, 0)),
                            orbit(16, 0x1p-5, 0x1p-29, new Field.Time(true, 16, 16)),
                            List.of(
                                    ORBIT_IDOT,
                                    CODES_ON_L2,
                                    new Field.Week(10, 0),
                                    new Field.Accuracy(4),
                                    new Field.Count(HEALTH, 6, 0),
                                    signed(GROUP_DELAY_S, 8, 0x1p-31),
                                    new Field.Count(CLOCK_ISSUE, 10, 0),
                                    new Field.Unused(1)))),
            new EphemerisLayout(
                    Constellation.GALILEO,
                    1046,
                    6,
                    join(
                            List.of(
                                    new Field.Week(12, 1024),
                                    new Field.Count(ORBIT_ISSUE, 10, 0),
                                    new Field.Accuracy(8),
                                    ORBIT_IDOT,
                                    new Field.Time(false, 14, 60)),
                            clock(6, 0x1p-59, 21, 0x1p-46, 31, 0x1p-34),
                            orbit(16, 0x1p-5, 0x1p-29, new Field.Time(true, 14, 60)),
                            List.of(
                                    signed(OTHER_GROUP_DELAY_S, 10, 0x1p-32),
                                    signed(GROUP_DELAY_S, 10, 0x1p-32),
                                    new Field.Count(HEALTH, 3, 6),
                                    new Field.Count(HEALTH, 3, 0),
                                    new Field.Unused(2)))),
            new EphemerisLayout(
                    Constellation.BEIDOU,
                    1042,
                    6,
                    join(
                            List.of(
                                    new Field.Week(13, 1356),
                                    new Field.Accuracy(4),
                                    ORBIT_IDOT,
                                    new Field.Count(ORBIT_ISSUE, 5, 0),
                                    new Field.Time(false, 17, 8)),
                            clock(11, 0x1p-66, 22, 0x1p-50, 24, 0x1p-33),
                            List.of(new Field.Count(CLOCK_ISSUE, 5, 0)),
                            orbit(18, 0x1p-6, 0x1p-31, new Field.Time(true, 17, 8)),
                            List.of(
                                    signed(GROUP_DELAY_S, 10, 1e-10),
                                    signed(OTHER_GROUP_DELAY_S, 10, 1e-10),
                                    new Field.Count(HEALTH, 1, 0)))));

    sealed interface Field {
        int bits();

        record Scaled(EphemerisTerm term, int bits, boolean signed, double unit) implements Field {}

        /** Some bits of a whole number, from the given one upwards. */
        record Count(EphemerisTerm term, int bits, int lowestBit) implements Field {}

        record Time(boolean ofOrbit, int bits, int unitS) implements Field {}

        record Week(int bits, int firstGpsWeek) implements Field {}

        record Accuracy(int bits) implements Field {}

        record Unused(int bits) implements Field {}
    }

    private static List<Field> clock(
            int rateBits, double rateUnit, int driftBits, double driftUnit, int biasBits, double biasUnit) {
        return List.of(
                signed(CLOCK_DRIFT_RATE, rateBits, rateUnit),
                signed(CLOCK_DRIFT, driftBits, driftUnit),
                signed(CLOCK_BIAS_S, biasBits, biasUnit));
    }

    private static List<Field> orbit(int harmonicBits, double radiusUnitM, double angleUnitRad, Field orbitTime) {
        return List.of(
                signed(CRS_M, harmonicBits, radiusUnitM),
                signed(MEAN_MOTION_DELTA_RAD_S, 16, 0x1p-43 * SEMICIRCLE_RAD),
                angle(MEAN_ANOMALY_RAD),
                signed(CUC_RAD, harmonicBits, angleUnitRad),
                new Field.Scaled(ECCENTRICITY, 32, false, 0x1p-33),
                signed(CUS_RAD, harmonicBits, angleUnitRad),
                new Field.Scaled(SQRT_SEMI_MAJOR_AXIS, 32, false, 0x1p-19),
                orbitTime,
                signed(CIC_RAD, harmonicBits, angleUnitRad),
                angle(NODE_RAD),
                signed(CIS_RAD, harmonicBits, angleUnitRad),
                angle(INCLINATION_RAD),
                signed(CRC_M, harmonicBits, radiusUnitM),
                angle(PERIGEE_RAD),
                signed(NODE_RATE_RAD_S, 24, 0x1p-43 * SEMICIRCLE_RAD));
    }

    private static Field angle(EphemerisTerm term) {
        return signed(term, 32, 0x1p-31 * SEMICIRCLE_RAD);
    }

    private static Field signed(EphemerisTerm term, int bits, double unit) {
        return new Field.Scaled(term, bits, true, unit);
    }

    @SafeVarargs
    private static List<Field> join(List<Field>... parts) {
        List<Field> fields = new ArrayList<>();
        for (List<Field> part : parts) {
            fields.addAll(part);
        }
        return List.copyOf(fields);
    }
}
