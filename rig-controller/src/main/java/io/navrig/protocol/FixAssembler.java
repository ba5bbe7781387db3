package io.navrig.protocol;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.format.Particulars;
import io.navrig.format.PositionReport;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Joins signals from several messages into reports. The order of messages within a cycle is not known, so each latitude
 * takes the readings that arrived nearer to it than to any other, before or after.
 */
final class FixAssembler {
    private static final Set<Quantity> OPTIONAL = EnumSet.of(
            Quantity.HEIGHT,
            Quantity.SATELLITES,
            Quantity.HEADING,
            Quantity.SIGMA_EAST,
            Quantity.SIGMA_NORTH,
            Quantity.CORRELATION_EN,
            Quantity.LANE_AMBIGUOUS);
    /** These may be sent less often than the position. */
    private static final Set<Quantity> STATUS = EnumSet.of(
            Quantity.FIX,
            Quantity.DEAD_RECKONING,
            Quantity.ALERT,
            Quantity.LANE_AMBIGUOUS,
            Quantity.PROTECTION_LEVEL,
            Quantity.SATELLITES,
            Quantity.GPS_WEEK);
    /** Allows for rounding at the poles and the date line. */
    private static final double SLACK_RAD = 1e-9;

    private final FixRules rules;
    private final BiConsumer<PositionReport, GpsTime> reports;
    private final Consumer<Sample> samples;
    private final List<SignalHistory> parts;
    private final Deque<SignalHistory.Reading> latitudes = new ArrayDeque<>();
    private @Nullable GpsTime previous;
    private @Nullable GpsTime lastDamage;
    private @Nullable PositionReport lastReport;
    private @Nullable GpsTime lastSample;
    private long senseless;

    FixAssembler(SignalMap map, FixRules rules, BiConsumer<PositionReport, GpsTime> reports, Consumer<Sample> samples) {
        this.rules = rules;
        this.reports = reports;
        this.samples = samples;
        parts = map.bindings().stream()
                .filter(binding -> !binding.quantity().isOfTheVehicle() && binding.quantity() != Quantity.LATITUDE)
                .map(SignalHistory::new)
                .toList();
    }

    void accept(SignalBinding binding, double value, GpsTime now) {
        SignalHistory.Reading reading = new SignalHistory.Reading(value, now);
        if (binding.quantity() == Quantity.LATITUDE) {
            latitudes.add(reading);
        }
        parts.stream().filter(part -> part.binding().equals(binding)).forEach(part -> part.add(reading));
    }

    /** A frame was lost, which explains a fix that lacks a part. */
    void damageAt(GpsTime now) {
        lastDamage = now;
    }

    void advanceTo(GpsTime now) {
        // The next latitude can claim a reading from up to two windows away.
        while (!latitudes.isEmpty() && now.secondsSince(latitudes.getFirst().arrival()) > 2 * rules.windowS()) {
            assemble(latitudes.removeFirst(), false);
        }
        GpsTime settled = now.plusSeconds(-3 * rules.windowS());
        parts.forEach(part -> part.retireBefore(settled, reading -> reportAlone(part, reading)));
    }

    /** Returns how many positions could not be used, with no damage to explain it. */
    long finish() {
        while (!latitudes.isEmpty()) {
            assemble(latitudes.removeFirst(), latitudes.isEmpty());
        }
        parts.forEach(part -> part.retireBefore(new GpsTime(Long.MAX_VALUE), reading -> reportAlone(part, reading)));
        return senseless;
    }

    private void assemble(SignalHistory.Reading latitude, boolean last) {
        GpsTime at = latitude.arrival();
        // The capture may begin or end in the middle of a cycle.
        boolean excused = last || previous == null || (lastDamage != null && !lastDamage.isBefore(previous));
        List<GpsTime> rivals = Stream.of(
                        previous,
                        latitudes.isEmpty() ? null : latitudes.getFirst().arrival())
                .filter(Objects::nonNull)
                .toList();
        previous = at;

        Map<Quantity, Double> values = new EnumMap<>(Map.of(Quantity.LATITUDE, latitude.value()));
        GpsTime arrival = at;
        boolean whole = true;
        for (SignalHistory part : parts) {
            Quantity quantity = part.binding().quantity();
            Optional<SignalHistory.Reading> reading = part.take(at, rivals, rules.windowS())
                    .or(() -> STATUS.contains(quantity) && rules.holdS() > 0
                            ? part.held(at, rules.holdS())
                            : Optional.empty());
            if (reading.isPresent()) {
                // Every condition of a fix must hold; one is enough for an alert.
                values.merge(quantity, reading.get().value(), quantity == Quantity.FIX ? Math::min : Math::max);
                arrival = arrival.isBefore(reading.get().arrival())
                        ? reading.get().arrival()
                        : arrival;
            }
            whole &= reading.isPresent() || OPTIONAL.contains(quantity);
        }

        double longitudeRad = values.getOrDefault(Quantity.LONGITUDE, 0.0);
        boolean claimed = values.getOrDefault(Quantity.FIX, 1.0) == 1
                && !Double.isNaN(latitude.value())
                && !Double.isNaN(longitudeRad);
        Optional<GpsTime> time = whole ? timeOf(values, at) : Optional.empty();
        boolean sound = time.isPresent()
                && Math.abs(latitude.value()) <= Math.PI / 2 + SLACK_RAD
                && Math.abs(longitudeRad) <= 2 * Math.PI + SLACK_RAD;
        if (claimed && !sound && (whole || !excused)) {
            senseless++;
        }
        boolean alert = values.getOrDefault(Quantity.ALERT, 0.0) == 1;
        if (claimed && !sound && !alert) {
            return;
        }
        Optional<Geodetic> position = Optional.of(new Geodetic(
                        latitude.value(),
                        Math.IEEEremainder(longitudeRad, 2 * Math.PI),
                        values.getOrDefault(Quantity.HEIGHT, Double.NaN)))
                .filter(_ -> claimed && sound);
        double hplM = values.getOrDefault(Quantity.PROTECTION_LEVEL, Double.NaN);
        double satellites = values.getOrDefault(Quantity.SATELLITES, Double.NaN);
        // Without a fix a device is entitled to a wrong clock, but its alert still counts.
        GpsTime dated = time.filter(stated -> position.isPresent() || Math.abs(at.secondsSince(stated)) <= 1)
                .orElseGet(() -> rules.byArrival(at));
        publish(
                new PositionReport(
                        dated,
                        position,
                        position.isPresent() && values.getOrDefault(Quantity.DEAD_RECKONING, 0.0) == 0,
                        hplM >= 0 ? OptionalDouble.of(hplM) : OptionalDouble.empty(),
                        alert,
                        satellites >= 0 ? OptionalInt.of((int) satellites) : OptionalInt.empty()),
                position.isPresent() ? particulars(values) : Particulars.NONE,
                arrival);
    }

    private Particulars particulars(Map<Quantity, Double> values) {
        double eastM = values.getOrDefault(Quantity.SIGMA_EAST, Double.NaN);
        double northM = values.getOrDefault(Quantity.SIGMA_NORTH, Double.NaN);
        boolean correlated = parts.stream().anyMatch(part -> part.binding().quantity() == Quantity.CORRELATION_EN);
        double correlation = values.getOrDefault(Quantity.CORRELATION_EN, correlated ? Double.NaN : 0);
        return new Particulars(
                OptionalDouble.of(values.getOrDefault(Quantity.HEADING, Double.NaN)),
                OptionalDouble.empty(),
                Optional.of(new LevelCovariance(eastM * eastM, northM * northM, correlation * eastM * northM))
                        .filter(_ -> eastM >= 0 && northM >= 0 && Math.abs(correlation) <= 1),
                values.getOrDefault(Quantity.LANE_AMBIGUOUS, 0.0) == 1);
    }

    private Optional<GpsTime> timeOf(Map<Quantity, Double> values, GpsTime at) {
        double seconds = rules.time().map(values::get).orElse(Double.NaN);
        if (Double.isNaN(seconds)) {
            return Optional.of(rules.byArrival(at)).filter(_ -> rules.latencyS().isPresent());
        }
        Double week = values.get(Quantity.GPS_WEEK);
        return rules.bySignal(seconds, week == null ? OptionalDouble.empty() : OptionalDouble.of(week), at);
    }

    /** An alert or a loss of fix counts even when no position goes with it. */
    private void reportAlone(SignalHistory part, SignalHistory.Reading reading) {
        boolean alert = part.binding().quantity() == Quantity.ALERT && reading.value() == 1;
        if (alert || (part.binding().quantity() == Quantity.FIX && reading.value() == 0)) {
            reports.accept(
                    new PositionReport(
                            rules.byArrival(reading.arrival()),
                            Optional.empty(),
                            false,
                            OptionalDouble.empty(),
                            alert,
                            OptionalInt.empty()),
                    reading.arrival());
        }
    }

    private void publish(PositionReport report, Particulars particulars, GpsTime arrival) {
        // A bus cycle is often shorter than the receiver's, and a repeat says nothing new.
        if (!report.equals(lastReport)) {
            lastReport = report;
            reports.accept(report.with(particulars), arrival);
            if (!report.time().equals(lastSample)) {
                lastSample = report.time();
                samples.accept(
                        new FixSample(report.time(), report.position(), Optional.empty(), particulars.covariance()));
            }
        }
    }
}
