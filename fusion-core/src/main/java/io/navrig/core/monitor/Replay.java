package io.navrig.core.monitor;

import io.navrig.core.filter.Innovation;
import io.navrig.core.filter.Measurement;
import io.navrig.core.gnss.Satellite;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Runs a window again as if every outlier had the same kind of jump, to find when each began and how well that fits. */
final class Replay {
    private final boolean ofMean;
    private final double onsetLogRatio;
    private final List<Map<Satellite, Innovation>> evidence;
    private final Set<Satellite> outliers;
    private final Map<Satellite, Jump> jumps = new HashMap<>();
    private final Map<Satellite, Double> logDensities = new HashMap<>();

    /** What a fault adds to a range's error. */
    record Jump(double meanM, double varianceM2) {
        static final Jump NONE = new Jump(0, 0);

        Measurement correct(Measurement range) {
            return new Measurement(range.value() - meanM, range.variance() + varianceM2, range.model());
        }
    }

    /** The evidence is the innovations, epoch by epoch, that the jumps' sizes are taken from. */
    Replay(boolean ofMean, double onsetLogRatio, List<Map<Satellite, Innovation>> evidence, Set<Satellite> outliers) {
        this.ofMean = ofMean;
        this.onsetLogRatio = onsetLogRatio;
        this.evidence = evidence;
        this.outliers = outliers;
    }

    Replay over(List<PastEpoch> window) {
        DMatrixRMaj apart = new DMatrixRMaj(window.getFirst().transition().numCols, 1);
        for (int k = 0; k < window.size(); k++) {
            PastEpoch epoch = window.get(k);
            apart = CommonOps_DDRM.mult(epoch.transition(), apart, null);
            double[] values = epoch.innovationsAt(apart);
            double[] addedM2 = new double[values.length];
            for (int i = 0; i < values.length; i++) {
                Satellite satellite = epoch.satellites().get(i);
                if (outliers.contains(satellite)) {
                    Jump jump =
                            weigh(satellite, k, values[i], epoch.innovations().get(i));
                    values[i] -= jump.meanM();
                    addedM2[i] = jump.varianceM2();
                }
            }
            apart = epoch.apartAfter(apart, values, addedM2);
        }
        return this;
    }

    /** Empty if no epoch passed as its onset. */
    Optional<Jump> jump(Satellite satellite) {
        return Optional.ofNullable(jumps.get(satellite));
    }

    /** Of the satellite's replayed innovations; minus infinity without an onset. */
    double logLikelihood(Satellite satellite) {
        return jumps.containsKey(satellite) ? logDensities.getOrDefault(satellite, 0.0) : Double.NEGATIVE_INFINITY;
    }

    /** Until the onset is found, each epoch is tried as the onset. */
    private Jump weigh(Satellite satellite, int k, double replayedM, Innovation nominal) {
        Jump jump = jump(satellite).orElseGet(() -> estimate(satellite, k));
        double logDensity =
                new Innovation(replayedM - jump.meanM(), nominal.variance() + jump.varianceM2()).logDensity();
        logDensities.merge(satellite, logDensity, Double::sum);
        if (logDensity - nominal.logDensity() > onsetLogRatio) {
            jumps.put(satellite, jump);
        }
        return jump;
    }

    private Jump estimate(Satellite satellite, int onset) {
        double mean = evidence.subList(onset, evidence.size()).stream()
                .flatMap(epoch -> Stream.ofNullable(epoch.get(satellite)))
                .mapToDouble(each -> ofMean ? each.value() : each.value() * each.value() - each.variance())
                .average()
                .orElse(0);
        return ofMean ? new Jump(mean, 0) : new Jump(0, Math.max(0, mean));
    }
}
