package io.navrig.protocol;

import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How the signals of a fix are joined and dated.
 *
 * @param time the signal that dates a fix
 * @param latencyS how long after its instant a fix without a time arrives
 * @param windowS how far from the latitude the other signals of its fix may arrive
 * @param holdS how long a status signal stays good for later fixes
 */
record FixRules(Optional<Quantity> time, OptionalDouble latencyS, double windowS, double holdS) {
    private static final double SECONDS_PER_DAY = 86_400;
    private static final double MAX_UNIX_S = 7e9;
    private static final int MAX_WEEK = 9999;

    /** Empty if no position is mapped. */
    static Optional<FixRules> read(SignalMap map, Setting entries, Setting link) {
        if (map.bindings().stream().allMatch(binding -> binding.quantity().isOfTheVehicle())) {
            CanProtocols.refuse(link, List.of("latency", "window", "hold"), "latitude");
            return Optional.empty();
        }
        if (!map.has(Quantity.LATITUDE) || !map.has(Quantity.LONGITUDE)) {
            throw entries.error("the signals of a fix need both 'latitude' and 'longitude'");
        }
        if (map.has(Quantity.SIGMA_EAST) != map.has(Quantity.SIGMA_NORTH)
                || (map.has(Quantity.CORRELATION_EN) && !map.has(Quantity.SIGMA_EAST))) {
            throw entries.error("a covariance needs both 'sigma_east' and 'sigma_north'");
        }
        List<Quantity> times = Quantity.TIMES.stream().filter(map::has).toList();
        if (times.size() > 1 || (map.has(Quantity.GPS_WEEK) && !map.has(Quantity.GPS_TIME_OF_WEEK))) {
            throw entries.error(
                    "a fix has one time: gps_time_of_week, with or without gps_week, utc_time_of_day or unix_time");
        }
        if (times.isEmpty() && link.find("latency").isEmpty()) {
            throw entries.error("map the time of a fix as gps_time_of_week, utc_time_of_day or unix_time, or give the"
                    + " link a 'latency' by which to date it from its arrival");
        }
        return Optional.of(new FixRules(
                times.stream().findFirst(),
                link.find("latency").stream()
                        .mapToDouble(latency -> latency.quantity(Dimension.TIME, "0s", "10s"))
                        .findFirst(),
                link.get("window", "50ms").quantity(Dimension.TIME, "0s", "1s"),
                link.get("hold", "0s").quantity(Dimension.TIME, "0s", "10s")));
    }

    GpsTime byArrival(GpsTime arrival) {
        return arrival.plusSeconds(-latencyS.orElse(0));
    }

    /**
     * The week and the day are the nearest to the arrival unless the device gives them, and then they are never
     * corrected. Empty for values that are no time.
     */
    Optional<GpsTime> bySignal(double seconds, OptionalDouble week, GpsTime arrival) {
        if (!(seconds >= 0)) {
            return Optional.empty();
        }
        // Doubles hold seconds since 1970 to a fraction of a microsecond.
        long nanos = Math.round(seconds * 1e6) * 1000;
        if (time.orElseThrow() == Quantity.UNIX_TIME) {
            return Optional.of(nanos)
                    .filter(_ -> seconds < MAX_UNIX_S)
                    .map(_ -> UtcTime.of(Instant.EPOCH.plusNanos(nanos)).toGps());
        }
        if (time.get() == Quantity.UTC_TIME_OF_DAY) {
            UtcTime utc = UtcTime.of(arrival);
            return seconds < SECONDS_PER_DAY + 1
                    ? Optional.of(new UtcTime(
                                    utc.date().plusDays(Math.round((utc.nanoOfDay() - nanos) / 1e9 / SECONDS_PER_DAY)),
                                    nanos)
                            .toGps())
                    : Optional.empty();
        }
        double number = week.orElse(0);
        if (seconds > GpsTime.SECONDS_PER_WEEK || !(number >= 0 && number <= MAX_WEEK)) {
            return Optional.empty();
        }
        return Optional.of(
                week.isPresent() ? GpsTime.ofWeek((int) number, nanos / 1e9) : arrival.nearestWithTow(nanos / 1e9));
    }
}
