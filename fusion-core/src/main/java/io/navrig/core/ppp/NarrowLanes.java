package io.navrig.core.ppp;

import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.special.Gamma;
import org.orekit.estimation.measurements.gnss.IntegerLeastSquareSolution;

/** Fixes as many differences between satellites as pass three tests: of precision, of fit, and against the next best. */
final class NarrowLanes {
    /** Fewer can fit by chance, and do not hold the position. */
    private static final int LEAST = 4;
    /** More add nothing but time. */
    private static final int MOST = 20;

    private static final double FIT_RISK = 0.001;
    /** Trying many subsets would find one that fits by chance. */
    private static final int MAX_MISFITS = 3;

    private static final double HELD_CYCLES = 0.01;

    private final KalmanFilter filter;
    private final PreciseStates states;
    private final double ratio;

    /** Of the first band's cycles between two satellites. */
    private record Lane(WideLanes.Fixed own, WideLanes.Fixed base, int index, int baseIndex) {
        double lengthM() {
            return own.range().pair().narrowLaneM();
        }

        long wideCycles() {
            return own.cycles() - base.cycles();
        }

        double widePartM() {
            return wideCycles() * own.range().pair().wideLaneShareM();
        }
    }

    NarrowLanes(KalmanFilter filter, PreciseStates states, double ratio) {
        this.filter = filter;
        this.states = states;
        this.ratio = ratio;
    }

    Optional<IntegerFix> fix(List<List<WideLanes.Fixed>> groups) {
        List<Lane> lanes = groups.stream()
                .flatMap(group -> lanes(group).stream())
                .sorted(Comparator.comparingDouble(lane -> covariance(lane, lane)))
                .limit(MOST)
                .collect(Collectors.toCollection(ArrayList::new));
        int misfits = 0;
        while (lanes.size() >= LEAST + misfits && misfits <= MAX_MISFITS) {
            double[] cycles = lanes.stream().mapToDouble(this::cycles).toArray();
            RealMatrix covariance = covariance(lanes);
            List<IntegerLeastSquareSolution> found = new IntegerSearch().bestTwo(cycles, covariance);
            if (found.size() < 2) {
                lanes.removeLast();
            } else if (isValid(found.getFirst(), found.getLast())) {
                return hold(lanes, found.getFirst().getSolution());
            } else {
                lanes.remove(worst(cycles, found.getFirst().getSolution(), covariance));
                misfits++;
            }
        }
        return Optional.empty();
    }

    /** Against the satellite whose ambiguity is best known beside the others'. */
    private List<Lane> lanes(List<WideLanes.Fixed> group) {
        return group.stream()
                .map(base -> group.stream()
                        .filter(own ->
                                !own.range().satellite().equals(base.range().satellite()))
                        .map(own -> new Lane(own, base, ambiguity(own), ambiguity(base)))
                        .toList())
                .min(Comparator.comparingDouble(lanes -> lanes.stream()
                        .mapToDouble(lane -> Math.log(covariance(lane, lane)))
                        .sum()))
                .orElseThrow();
    }

    private boolean isValid(IntegerLeastSquareSolution best, IntegerLeastSquareSolution next) {
        return next.getSquaredDistance() >= ratio * best.getSquaredDistance()
                && Gamma.regularizedGammaQ(best.getSolution().length / 2.0, best.getSquaredDistance() / 2) > FIT_RISK;
    }

    /** The one that lies furthest from its integer, given all the others. */
    private static int worst(double[] cycles, long[] integers, RealMatrix covariance) {
        RealMatrix weights = MatrixUtils.inverse(covariance);
        double[] weighted = weights.operate(IntStream.range(0, cycles.length)
                .mapToDouble(i -> cycles[i] - integers[i])
                .toArray());
        return IntStream.range(0, cycles.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> weighted[i] * weighted[i] / weights.getEntry(i, i)))
                .orElseThrow();
    }

    private Optional<IntegerFix> hold(List<Lane> lanes, long[] integers) {
        List<Measurement> constraints = new ArrayList<>();
        List<IntegerFix.Difference> differences = new ArrayList<>();
        for (int i = 0; i < integers.length; i++) {
            Lane lane = lanes.get(i);
            constraints.add(Measurement.linear(
                    integers[i] * lane.lengthM() + lane.widePartM(),
                    Math.pow(HELD_CYCLES * lane.lengthM(), 2),
                    new int[] {lane.index(), lane.baseIndex()},
                    1,
                    -1));
            differences.add(new IntegerFix.Difference(
                    lane.own().range().satellite(), lane.base().range().satellite(), lane.wideCycles(), integers[i]));
        }
        KalmanFilter held = filter.copy();
        return held.update(constraints) ? Optional.of(new IntegerFix(held, differences)) : Optional.empty();
    }

    private int ambiguity(WideLanes.Fixed fixed) {
        return states.of(PreciseStates.Role.AMBIGUITY, fixed.range());
    }

    private double cycles(Lane lane) {
        return (filter.state(lane.index()) - filter.state(lane.baseIndex()) - lane.widePartM()) / lane.lengthM();
    }

    private RealMatrix covariance(List<Lane> lanes) {
        return MatrixUtils.createRealMatrix(lanes.stream()
                .map(a -> lanes.stream().mapToDouble(b -> covariance(a, b)).toArray())
                .toArray(double[][]::new));
    }

    private double covariance(Lane a, Lane b) {
        return (filter.covariance(a.index(), b.index())
                        - filter.covariance(a.index(), b.baseIndex())
                        - filter.covariance(a.baseIndex(), b.index())
                        + filter.covariance(a.baseIndex(), b.baseIndex()))
                / (a.lengthM() * b.lengthM());
    }
}
