package io.navrig.format.rinex;

import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Ephemeris;
import io.navrig.core.gnss.GlonassEphemeris;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;

/** The first four lines of a GLONASS navigation record, which all versions share. Lengths are in kilometres. */
final class GlonassRecord {
    static final int LINES = 4;

    private static final int FRAME_TIME = 2;
    private static final int POSITION = 3;
    private static final int HEALTH = 6;
    private static final int CHANNEL = 10;
    private static final int NUMBERS_PER_LINE = 4;
    private static final double SECONDS_PER_DAY = 86_400;

    private GlonassRecord() {}

    /** Empty for an unhealthy satellite whose numbers make no sense. */
    static Optional<Ephemeris> read(Line line, Satellite satellite, UtcTime written, List<Double> values) {
        long stepNs = GlonassEphemeris.TIME_STEP_S * 1_000_000_000L;
        long orbitNanoOfDay = (written.nanoOfDay() + stepNs / 2) / stepNs * stepNs;
        GpsTime orbitTime = new UtcTime(written.date(), orbitNanoOfDay).toGps();
        // Version 2 counts the frame time from the start of the day, later ones from that of the week.
        double frameOffsetS = Math.IEEEremainder(values.get(FRAME_TIME) - orbitNanoOfDay / 1e9, SECONDS_PER_DAY);
        // Some writers take the channel for an unsigned byte.
        int channel = values.get(CHANNEL).intValue() - (values.get(CHANNEL) > Byte.MAX_VALUE ? 256 : 0);
        boolean healthy = values.get(HEALTH) == 0;
        Ephemeris.State state = new Ephemeris.State(
                metres(values, POSITION), metres(values, POSITION + 1), values.get(0), values.get(1));
        double radiusM = state.positionEcefM().norm();
        if (radiusM > 2e7 && radiusM < 5e7 && isChannel(channel)) {
            return Optional.of(new GlonassEphemeris(
                    satellite,
                    orbitTime,
                    orbitTime.plusSeconds(frameOffsetS),
                    channel,
                    healthy,
                    state,
                    metres(values, POSITION + 2)));
        }
        if (healthy) {
            throw line.error("the record of " + satellite + " does not describe an orbit and a channel");
        }
        return Optional.empty();
    }

    /** The numbers of the record. An ephemeris does not keep its age, which is written as zero. */
    static double[] numbers(GlonassEphemeris ephemeris) {
        double[] values = new double[LINES * NUMBERS_PER_LINE - 1];
        Ephemeris.State state = ephemeris.broadcast();
        LocalDateTime frame = utc(ephemeris.frameTime());
        values[0] = state.clockBiasS();
        values[1] = state.clockDrift();
        values[FRAME_TIME] = frame.getDayOfWeek().getValue() % 7 * SECONDS_PER_DAY
                + frame.toLocalTime().toSecondOfDay();
        values[HEALTH] = ephemeris.isHealthy() ? 0 : 1;
        values[CHANNEL] = ephemeris.channel();
        int first = POSITION;
        for (Vec3 metres : List.of(state.positionEcefM(), state.velocityEcefMps(), ephemeris.lunisolarEcefMps2())) {
            values[first] = metres.x() / 1000;
            values[first + NUMBERS_PER_LINE] = metres.y() / 1000;
            values[first + 2 * NUMBERS_PER_LINE] = metres.z() / 1000;
            first++;
        }
        return values;
    }

    static LocalDateTime utc(GpsTime time) {
        UtcTime utc = UtcTime.of(time);
        return utc.date().atStartOfDay().plusNanos(utc.nanoOfDay());
    }

    /** Today's channels end at 6; those of old recordings go further. */
    static boolean isChannel(double number) {
        return number >= -7 && number <= 24;
    }

    /** Each axis has a line of its own. */
    private static Vec3 metres(List<Double> values, int first) {
        return new Vec3(
                        values.get(first),
                        values.get(first + NUMBERS_PER_LINE),
                        values.get(first + 2 * NUMBERS_PER_LINE))
                .times(1000);
    }
}
