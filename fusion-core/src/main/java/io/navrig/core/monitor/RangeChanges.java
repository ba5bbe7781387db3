package io.navrig.core.monitor;

import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.SightLine;
import io.navrig.core.filter.Measurement;
import io.navrig.core.fusion.RangeRow;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Observation;
import io.navrig.core.time.GpsTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Follows how far each code has changed since the last epoch, against its carrier or its Doppler. */
final class RangeChanges {
    private static final double MAX_GAP_S = 2.5;
    private static final double CARRIER_STEP_SIGMA_M = 0.02;

    /** If most codes step by more than this, it is the receiver's clock, and every track starts again. */
    private static final double CLOCK_STEP_M = 100;

    private final List<Source> sources;
    private Map<Satellite, Reading> last = Map.of();

    enum Source {
        CARRIER,
        DOPPLER
    }

    /**
     * One satellite's step.
     *
     * @param codeLeadM how much more the code grew than the carrier or the Doppler says
     * @param varianceM2 of the change that they give
     */
    record Change(double elapsedS, double codeLeadM, double varianceM2) {}

    /** The carrier and the rate are NaN if missing. The code is free of the satellite's clock, as the rate is. */
    private record Reading(
            GpsTime time, double codeM, double rateMps, double rateM2S2, double codeLessCarrierM, boolean lockLost) {}

    /** The first source that a satellite has is used. */
    RangeChanges(Source... sources) {
        this.sources = List.of(sources);
    }

    /** A satellite whose track starts at this epoch has no entry. */
    Map<Satellite, Change> next(GnssInput input, List<RangeRow> rows) {
        Map<Satellite, Reading> readings = new HashMap<>();
        Map<Satellite, Change> changes = new HashMap<>();
        for (RangeRow row : rows) {
            Reading now = reading(input, row);
            readings.put(row.satellite(), now);
            Optional.ofNullable(last.get(row.satellite()))
                    .flatMap(before -> sources.stream()
                            .map(source -> change(source, before, now))
                            .filter(change -> Double.isFinite(change.codeLeadM()) && change.elapsedS() <= MAX_GAP_S)
                            .findFirst())
                    .ifPresent(change -> changes.put(row.satellite(), change));
        }
        last = readings;
        long stepped = changes.values().stream()
                .filter(change -> Math.abs(change.codeLeadM()) > CLOCK_STEP_M)
                .count();
        return 2 * stepped > changes.size() ? Map.of() : changes;
    }

    /** The mean of the two rates, where the thesis has the later one, leaves no error from acceleration. */
    private static Change change(Source source, Reading before, Reading now) {
        double elapsedS = now.time().secondsSince(before.time());
        return switch (source) {
            case CARRIER ->
                new Change(
                        elapsedS,
                        now.lockLost() ? Double.NaN : now.codeLessCarrierM() - before.codeLessCarrierM(),
                        CARRIER_STEP_SIGMA_M * CARRIER_STEP_SIGMA_M);
            case DOPPLER ->
                new Change(
                        elapsedS,
                        now.codeM() - before.codeM() - elapsedS * (before.rateMps() + now.rateMps()) / 2,
                        now.rateM2S2() * elapsedS * elapsedS);
        };
    }

    private static Reading reading(GnssInput input, RangeRow row) {
        SightLine line = row.line();
        Optional<Observation> raw = observation(input, row.satellite());
        double smoothedByM = row.range().value() - line.residualM();
        return new Reading(
                input.time(),
                row.range().value() + line.path().rangeM(),
                line.rateResidualMps() + line.path().satelliteRateMps(),
                row.rate().map(Measurement::variance).orElse(0.0),
                raw.map(each -> each.pseudorangeM()
                                + smoothedByM
                                - each.phaseCycles() * each.signal().wavelengthM())
                        .orElse(Double.NaN),
                raw.filter(Observation::lockLost).isPresent());
    }

    /** The one that the range model uses. */
    private static Optional<Observation> observation(GnssInput input, Satellite satellite) {
        return input.epoch().orElse(null) instanceof GnssEpoch epoch
                ? epoch.observations().stream()
                        .filter(each -> each.satellite().equals(satellite)
                                && each.signal().isPrimaryFor(satellite.constellation()))
                        .min(Comparator.comparing(each -> each.signal().code()))
                : Optional.empty();
    }
}
