package io.navrig.core.monitor;

import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.SightLine;
import io.navrig.core.estimate.Solution;
import io.navrig.core.fusion.Navigator;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** Least squares on each epoch under {@link Raim}. It alerts when it has no range to spare, or no subset passes. */
public final class RaimSolver implements Navigator {
    /** A step this short leaves the atmosphere and the directions as good as they were. */
    private static final double LINEAR_ENOUGH_M = 150;

    private static final int MAX_PASSES = 4;

    private final EstimatorOptions options;
    private final RangeAssumptions assumptions;
    private final Thresholds thresholds;

    public RaimSolver(EstimatorOptions options) {
        this.options = options;
        assumptions = RangeAssumptions.of(options.tuning());
        thresholds = new Thresholds(options.risks().falseAlarm());
    }

    @Override
    public void sense(Sample reading) {
        // It uses nothing but ranges.
    }

    @Override
    public Optional<Solution> update(GnssInput input) {
        return input.roughFix().flatMap(rough -> solve(input, rough.origin(), MAX_PASSES));
    }

    private Optional<Solution> solve(GnssInput input, Geodetic near, int passesLeft) {
        LocalFrame frame = assumptions.frameAt(near);
        List<SightLine> lines = input.linesFrom(frame);
        List<Snapshot.Residual> residuals = lines.stream()
                .map(line -> Snapshot.Residual.ofRange(line, line.residualM(), assumptions.sigmaM(line)))
                .toList();
        return Snapshot.of(residuals, assumptions.heightM().isPresent())
                .filter(_ -> passesLeft > 0)
                .map(all -> options.detectFaults() ? Raim.examine(all, thresholds) : all)
                .flatMap(fit -> fit.offsetEnu().norm() > LINEAR_ENOUGH_M
                        ? solve(input, frame.positionAt(fit.offsetEnu()), passesLeft - 1)
                        : Optional.of(solution(input.time(), frame, lines, fit)));
    }

    private Solution solution(GpsTime time, LocalFrame frame, List<SightLine> lines, Snapshot fit) {
        boolean alert = options.detectFaults() && (fit.spare() == 0 || fit.fails(thresholds));
        double levelM = options.risks().horizontalSigmas() * fit.covariance().majorSigmaM();
        List<Snapshot.Residual> rates = lines.stream()
                .filter(line -> Double.isFinite(line.rateResidualMps())
                        && !fit.excluded().contains(line.satellite()))
                .map(line -> Snapshot.Residual.ofRate(line, line.rateResidualMps(), line.sigmaM()))
                .toList();
        return new Solution(
                        time,
                        frame.positionAt(fit.offsetEnu()),
                        Snapshot.of(rates, false).map(Snapshot::offsetEnu),
                        alert ? OptionalDouble.empty() : OptionalDouble.of(levelM),
                        alert,
                        lines.size() - fit.excluded().size(),
                        fit.excluded().stream().collect(Collectors.toMap(satellite -> satellite, _ -> 1.0)))
                .withCovariance(fit.covariance());
    }
}
