package io.navrig.core.estimate;

import io.navrig.accel.BackendException;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.integrity.HypothesisBank;
import io.navrig.core.integrity.Risks;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The bank as checks use it. The particle filters give the position and sift out reflections. The hypothesis bank
 * bounds that position, and finds the faults that creep in too slowly to stand out.
 */
final class ReferenceEstimator implements Estimator {
    /** A satellite that a monitor has blamed stays out until its range has not looked wrong for this long. */
    private static final double PROBATION_S = 5;

    private final Risks risks;
    private final ParticleTracker tracker;
    private final HypothesisBank hypotheses;
    private final DriftMonitor drifts = new DriftMonitor();
    private final Overbound overbound = new Overbound();
    private final Map<Satellite, GpsTime> probationEnds = new TreeMap<>();

    ReferenceEstimator(EstimatorOptions options) {
        risks = options.risks();
        tracker = new ParticleTracker(options);
        try {
            hypotheses = new HypothesisBank(options.compute(), risks);
        } catch (BackendException e) {
            tracker.close();
            throw e;
        }
    }

    @Override
    public Optional<Solution> accept(Sample sample) {
        probationEnds.values().removeIf(end -> end.isBefore(sample.time()));
        return tracker.accept(sample, probationEnds.keySet()).flatMap(this::bound);
    }

    @Override
    public void close() {
        try (tracker) {
            hypotheses.close();
        }
    }

    private Optional<Solution> bound(Fix fix) {
        if (fix.isFirst()) {
            hypotheses.restart();
        }
        if (hypotheses.isFresh()) {
            overbound.restart();
        }
        HypothesisBank.Finding finding = hypotheses.examine(
                Overbound.move(fix, tracker.trimmedLeg()), overbound.ranges(fix, probationEnds.keySet()));
        Stream<Satellite> stillWrong = fix.sightings().stream()
                .filter(sighting -> !sighting.seemsDirect())
                .map(Sighting::satellite)
                .filter(probationEnds::containsKey);
        Stream.concat(stillWrong, Stream.concat(finding.culprits().stream(), drifts.drifting(fix).stream()))
                .toList()
                .forEach(satellite -> probationEnds.put(satellite, fix.time().plusSeconds(PROBATION_S)));

        Map<Satellite, Double> probabilities = fix.faultProbabilities();
        probabilities.replaceAll((satellite, reflected) -> probationEnds.containsKey(satellite)
                ? 1
                : 1 - (1 - reflected) * (1 - finding.faultProbabilities().getOrDefault(satellite, 0.0)));
        OptionalDouble hplM = levelM(fix, finding);
        return fix.isSupported() ? Optional.of(fix.solution(hplM, hplM.isEmpty(), probabilities)) : Optional.empty();
    }

    /** The hypothesis bank relies on the particles' choice of ranges, so doubts about that are allowed for here. */
    private OptionalDouble levelM(Fix fix, HypothesisBank.Finding finding) {
        double rivalM = fix.rival()
                .map(rival -> rival.distanceM() + risks.horizontalSigmas() * rival.sigmaM())
                .orElse(0.0);
        // The bank's frame has its origin at the particles' position.
        return finding.level().aroundM(Vec3.ZERO).stream()
                .filter(_ -> !fix.inDoubt())
                .map(levelM -> Math.max(levelM, rivalM))
                .findFirst();
    }
}
