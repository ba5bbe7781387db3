package io.navrig.core.estimate;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.sample.Epoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Single-point positioning: each epoch by weighted least squares, guarded by an {@link ExclusionMonitor}. */
final class SppEstimator implements Estimator {
    /** A step this short leaves the atmosphere and the directions as good as they were. */
    private static final double LINEAR_ENOUGH_M = 150;

    private static final int MAX_PASSES = 4;

    private final RangeModel model = new RangeModel();
    private final ExclusionMonitor monitor;
    private final boolean detectFaults;

    SppEstimator(EstimatorOptions options) {
        monitor = new ExclusionMonitor(options.risks());
        detectFaults = options.detectFaults();
    }

    @Override
    public Optional<Solution> accept(Sample sample) {
        model.learn(sample);
        if (!(sample instanceof Epoch epoch)) {
            return Optional.empty();
        }
        List<SatelliteRange> ranges = model.ranges(epoch);
        return RoughFix.of(ranges).flatMap(frame -> refine(epoch.time(), ranges, frame, MAX_PASSES));
    }

    private Optional<Solution> refine(GpsTime time, List<SatelliteRange> ranges, LocalFrame frame, int passesLeft) {
        List<SightLine> lines = model.linearise(ranges, frame, time);
        RangeSubsets subsets = new RangeSubsets(lines);
        Optional<ExclusionMonitor.Finding> finding =
                detectFaults ? monitor.examine(subsets) : monitor.trustingAll(subsets);
        if (finding.isEmpty() || passesLeft == 0) {
            return Optional.empty();
        }
        RangeSubsets.Subset chosen = finding.get().chosen();
        Geodetic position = frame.positionAt(chosen.offsetEnuM());
        if (chosen.offsetEnuM().norm() > LINEAR_ENOUGH_M) {
            return refine(time, ranges, new LocalFrame(position), passesLeft - 1);
        }
        List<SightLine> used = lines.stream()
                .filter(line -> !chosen.excluded().contains(line.satellite()))
                .toList();
        OptionalDouble hplM = finding.get().hplM();
        return Optional.of(new Solution(
                        time,
                        position,
                        DopplerVelocity.of(used).map(DopplerVelocity::enuMps),
                        hplM,
                        hplM.isEmpty(),
                        used.size())
                .withCovariance(chosen.fit().level()));
    }
}
