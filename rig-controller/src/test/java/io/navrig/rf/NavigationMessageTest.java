package io.navrig.rf;

import static io.navrig.core.gnss.EphemerisTerm.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.EphemerisTerm;
import io.navrig.core.gnss.KeplerEphemeris;
import io.navrig.core.gnss.Klobuchar;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.format.gnss.KeplerLayout;
import io.navrig.input.InputException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads the bits on the air by the tables and bit numbers of IS-GPS-200. */
class NavigationMessageTest {
    /** Table 20-XIV: which of the last two bits of the word before each parity bit takes, then which data bits. */
    private static final int[][] PARITY = {
        {29, 1, 2, 3, 5, 6, 10, 11, 12, 13, 14, 17, 18, 20, 23},
        {30, 2, 3, 4, 6, 7, 11, 12, 13, 14, 15, 18, 19, 21, 24},
        {29, 1, 3, 4, 5, 7, 8, 12, 13, 14, 15, 16, 19, 20, 22},
        {30, 2, 4, 5, 6, 8, 9, 13, 14, 15, 16, 17, 20, 21, 23},
        {30, 1, 3, 5, 6, 7, 9, 10, 14, 15, 16, 17, 18, 21, 22, 24},
        {29, 3, 5, 6, 8, 9, 10, 11, 13, 15, 19, 22, 23, 24}
    };

    private static final GpsTime ROLLOVER = GpsTime.ofWeek(2048, 0);

    @Test
    void theCodesBeginAsTheSpecificationSays() {
        assertThat(CaCode.all().stream()
                        .map(chips -> IntStream.range(0, 10).reduce(0, (bits, i) -> 2 * bits + (chips[i] ? 1 : 0)))
                        .map(Integer::toOctalString)
                        .collect(Collectors.joining(" ")))
                .isEqualTo("1440 1620 1710 1744 1133 1455 1131 1454 1626 1504 1642 1750 1764 1772 1775 1776 "
                        + "1156 1467 1633 1715 1746 1763 1063 1706 1743 1761 1770 1774 1127 1453 1625 1712");
    }

    @Test
    void timeRunsOnThroughTheEndOfTheWeekAndItsRollover() {
        GpsTime start = ROLLOVER.plusSeconds(-30);
        Broadcast broadcast = broadcast(start, 5);
        List<Long> counts = new ArrayList<>();
        for (int i = 0; i < 10; i++) {
            Subframe subframe = subframe(broadcast, 5, start.plusSeconds(6 * i));
            assertThat(subframe.unsigned(1, 8)).isEqualTo(0x8b);
            assertThat(subframe.unsigned(50, 3)).isEqualTo(i % 5 + 1);
            counts.add(subframe.unsigned(31, 17));
        }
        assertThat(counts).containsExactly(100_796L, 100_797L, 100_798L, 100_799L, 0L, 1L, 2L, 3L, 4L, 5L);
        assertThat(subframe(broadcast, 5, start).unsigned(61, 10)).isEqualTo(1023);
        assertThat(subframe(broadcast, 5, ROLLOVER).unsigned(61, 10)).isZero();
    }

    @Test
    void aNewEphemerisWaitsForTheNextFrameAndGetsOneHoweverBriefItIs() {
        Broadcast broadcast = broadcast(ROLLOVER, 5);
        broadcast.upload(ephemeris(5, ROLLOVER, 2));
        broadcast.advanceTo(ROLLOVER.plusSeconds(1));
        broadcast.upload(ephemeris(5, ROLLOVER, 3));
        List<Long> issues = new ArrayList<>();
        for (int frame = 0; frame < 4; frame++) {
            GpsTime start = ROLLOVER.plusSeconds(30 * frame);
            long issue = subframe(broadcast, 5, start).unsigned(211, 8);
            assertThat(subframe(broadcast, 5, start.plusSeconds(6)).unsigned(61, 8))
                    .isEqualTo(issue);
            assertThat(subframe(broadcast, 5, start.plusSeconds(12)).unsigned(271, 8))
                    .isEqualTo(issue);
            issues.add(issue);
        }
        assertThat(issues).containsExactly(1L, 2L, 3L, 3L);
    }

    /** The last leap second was at the end of day 7 of week 1929, and the one before ended day 3 of week 1851. */
    @ParameterizedTest
    @CsvSource({
        "2016-06-30T12:00:00Z, 17, 1851, 3, 17",
        "2016-07-01T12:00:00Z, 17, 1929, 7, 18",
        "2016-12-31T23:58:00Z, 17, 1929, 7, 18",
        "2026-03-02T10:00:00Z, 18, 1929, 7, 18"
    })
    void page18HasTheIonosphereAndAnnouncesALeapSecond(Instant utc, int now, int week, int day, int after) {
        GpsTime start = UtcTime.of(utc).toGps().roundedTo(60_000_000_000L);
        Subframe page = subframe(broadcast(start, 5), 5, start.plusSeconds(18));
        assertThat(page.unsigned(63, 6)).isEqualTo(56);
        assertThat(page.signed(69, 8) * 0x1p-30)
                .isCloseTo(Klobuchar.TYPICAL.alpha().getFirst(), within(0x1p-31));
        assertThat(page.signed(137, 8) * 0x1p16)
                .isCloseTo(Klobuchar.TYPICAL.beta().getLast(), within(0x1p15));
        assertThat(List.of(
                        page.unsigned(227, 8),
                        page.signed(241, 8),
                        page.unsigned(249, 8),
                        page.unsigned(257, 8),
                        page.signed(271, 8)))
                .containsExactly(start.week() % 256L, (long) now, week % 256L, (long) day, (long) after);
    }

    @Test
    void twoSatellitesSendEveryPageInItsTurnAndPage18InEveryFrame() {
        Broadcast broadcast = broadcast(ROLLOVER, IntStream.rangeClosed(2, 32).toArray());
        broadcast.upload(KeplerLayout.withTerm(ephemeris(26, ROLLOVER, 2), HEALTH, 63));
        List<Long> fourths = new ArrayList<>();
        List<Long> fifths = new ArrayList<>();
        for (int frame = 0; frame < 25; frame++) {
            GpsTime time = ROLLOVER.plusSeconds(30 * frame + 18);
            assertThat(subframe(broadcast, 5 + frame % 2, time).unsigned(63, 6)).isEqualTo(56);
            fourths.add(subframe(broadcast, 6 - frame % 2, time).unsigned(63, 6));
            fifths.add(subframe(broadcast, 5, time.plusSeconds(6)).unsigned(63, 6));
        }
        assertThat(fourths.stream().filter(id -> id != 56))
                .containsExactly(25L, 26L, 27L, 28L, 29L, 30L, 31L, 32L, 63L);
        assertThat(fifths).startsWith(0L, 2L, 3L).endsWith(24L, 51L);
        Subframe health = subframe(broadcast, 6, ROLLOVER.plusSeconds(24 * 30 + 18));
        assertThat(List.of(health.unsigned(229, 6), health.unsigned(241, 6), health.unsigned(247, 6)))
                .containsExactly(0L, 63L, 0L);
    }

    @Test
    void theAlmanacFollowsAnEphemerisOfTheWeekBefore() {
        KeplerEphemeris full = ephemeris(1, ROLLOVER.plusSeconds(-3600), 1);
        Broadcast broadcast = new Broadcast();
        broadcast.upload(full);
        Subframe page = subframe(broadcast, 1, ROLLOVER.plusSeconds(24));
        GpsTime reference = ROLLOVER.plusSeconds(page.unsigned(91, 8) * 4096);
        Map<EphemerisTerm, Double> terms = Map.of(
                ECCENTRICITY, page.unsigned(69, 16) * 0x1p-21,
                INCLINATION_RAD, (0.3 + page.signed(99, 16) * 0x1p-19) * Math.PI,
                NODE_RATE_RAD_S, page.signed(121, 16) * 0x1p-38 * Math.PI,
                SQRT_SEMI_MAJOR_AXIS, page.unsigned(151, 24) * 0x1p-11,
                NODE_RAD, page.signed(181, 24) * 0x1p-23 * Math.PI,
                PERIGEE_RAD, page.signed(211, 24) * 0x1p-23 * Math.PI,
                MEAN_ANOMALY_RAD, page.signed(241, 24) * 0x1p-23 * Math.PI,
                CLOCK_BIAS_S, (8 * page.signed(271, 8) + page.unsigned(290, 3)) * 0x1p-20,
                CLOCK_DRIFT, page.signed(279, 11) * 0x1p-38);
        KeplerEphemeris almanac = new KeplerEphemeris(full.satellite(), reference, reference, terms);
        assertThat(almanac.stateAt(ROLLOVER)
                        .positionEcefM()
                        .minus(full.stateAt(ROLLOVER).positionEcefM())
                        .norm())
                .isLessThan(200);
        assertThat(almanac.clockBiasS(ROLLOVER)).isCloseTo(full.clockBiasS(ROLLOVER), within(1e-6));
    }

    @Test
    void anEphemerisThatDoesNotFitIsRefused() {
        Broadcast broadcast = new Broadcast();
        broadcast.upload(KeplerLayout.withTerm(ephemeris(5, ROLLOVER, 1), CLOCK_BIAS_S, 0.002));
        assertThatThrownBy(() -> subframe(broadcast, 5, ROLLOVER))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("the ephemeris of G05 does not fit");
    }

    static KeplerEphemeris ephemeris(int prn, GpsTime time, int issue) {
        Map<EphemerisTerm, Double> terms = new EnumMap<>(Map.of(
                SQRT_SEMI_MAJOR_AXIS, 5153.71,
                ECCENTRICITY, 0.0123,
                INCLINATION_RAD, 0.931,
                NODE_RAD, -2.1,
                NODE_RATE_RAD_S, -8.2e-9,
                PERIGEE_RAD, 0.77,
                MEAN_ANOMALY_RAD, 0.1 * prn,
                CLOCK_BIAS_S, -3.3e-4,
                CLOCK_DRIFT, 4e-11));
        terms.put(ORBIT_ISSUE, (double) issue);
        return new KeplerEphemeris(new Satellite(Constellation.GPS, prn), time, time, terms);
    }

    /** Its 300 bits, counted from one, with the inversions undone. */
    private record Subframe(String bits) {
        long unsigned(int first, int width) {
            return Long.parseLong(bits.substring(first - 1, first - 1 + width), 2);
        }

        long signed(int first, int width) {
            return unsigned(first, width) << (64 - width) >> (64 - width);
        }
    }

    private static Broadcast broadcast(GpsTime start, int... prns) {
        Broadcast broadcast = new Broadcast();
        broadcast.upload(Klobuchar.TYPICAL);
        Arrays.stream(prns).forEach(prn -> broadcast.upload(ephemeris(prn, ROLLOVER, 1)));
        broadcast.advanceTo(start);
        return broadcast;
    }

    /** Checks the parity of every word. */
    private static Subframe subframe(Broadcast broadcast, int prn, GpsTime start) {
        broadcast.advanceTo(start);
        StringBuilder bits = new StringBuilder();
        for (int word = 0; word < 10; word++) {
            long before = start.nanosSinceGpsEpoch() / 20_000_000 + 30 * word - 1;
            boolean inverted = broadcast.bit(prn, before);
            for (int i = 1; i <= 30; i++) {
                bits.append(broadcast.bit(prn, before + i) ^ (inverted && i <= 24) ? '1' : '0');
            }
            for (int check = 0; check < 6; check++) {
                boolean parity = broadcast.bit(prn, before - 30 + PARITY[check][0]);
                for (int i = 1; i < PARITY[check].length; i++) {
                    parity ^= bits.charAt(30 * word + PARITY[check][i] - 1) == '1';
                }
                assertThat(broadcast.bit(prn, before + 25 + check)).isEqualTo(parity);
            }
        }
        assertThat(bits.substring(58, 60) + bits.substring(298)).isEqualTo("0000");
        return new Subframe(bits.toString());
    }
}
