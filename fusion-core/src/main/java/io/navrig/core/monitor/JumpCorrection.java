package io.navrig.core.monitor;

import io.navrig.core.estimate.GnssInput;
import io.navrig.core.filter.Innovation;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.fusion.RangeMonitor;
import io.navrig.core.fusion.RangeRow;
import io.navrig.core.gnss.Satellite;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Spangenberg's detection, identification and correction. A range whose latest innovations are too large is found to have
 * jumped in its mean or in its variance, and is corrected for that instead of being left out.
 */
public final class JumpCorrection implements RangeMonitor {
    private final List<PastEpoch> window = new ArrayList<>();
    private final Settings settings;
    private final double threshold;
    private final Rates rates;
    private Map<Satellite, Finding> findings = Map.of();

    public enum Finding {
        SOUND,
        MEAN_JUMP,
        VARIANCE_JUMP,
        /** An outlier without an onset of either kind. It is not corrected. */
        UNIDENTIFIED
    }

    /** If it coasts, it detects and sizes jumps against dead reckoning from before the window. */
    record Settings(int epochs, double onsetLogRatio, boolean coasts, Crowding crowding) {}

    JumpCorrection(Settings settings, Thresholds thresholds, Rates rates) {
        this.settings = settings;
        this.rates = rates;
        threshold = thresholds.of(settings.epochs());
    }

    /** At the last epoch. */
    public Finding finding(Satellite satellite) {
        return findings.getOrDefault(satellite, Finding.SOUND);
    }

    @Override
    public Outcome update(KalmanFilter filter, GnssInput input, List<RangeRow> rows) {
        rates.update(filter, rows, Set.of());
        open(filter, rows);
        Map<Satellite, Replay.Jump> jumps = identify(rows);
        double[] priorState = filter.state();
        filter.update(rows.stream()
                .map(row ->
                        jumps.getOrDefault(row.satellite(), Replay.Jump.NONE).correct(row.range()))
                .toList());
        window.add(window.removeLast().updatedTo(filter, priorState));
        filter.mark();
        return new Outcome(rows.size(), jumps.keySet(), false);
    }

    private void open(KalmanFilter filter, List<RangeRow> rows) {
        Optional<DMatrixRMaj> transition = filter.sinceMark();
        // A filter that has not been marked is a new one, with no past.
        if (transition.isEmpty()) {
            window.clear();
        } else if (window.size() == settings.epochs()) {
            window.removeFirst();
        }
        window.add(PastEpoch.of(filter, transition.orElseGet(() -> CommonOps_DDRM.identity(filter.size())), rows));
    }

    private Map<Satellite, Replay.Jump> identify(List<RangeRow> rows) {
        List<Map<Satellite, Innovation>> evidence =
                settings.coasts() ? PastEpoch.asCoasted(window) : PastEpoch.asFiltered(window);
        Set<Satellite> outliers = new TreeSet<>(window.getLast().satellites());
        outliers.removeIf(satellite -> !(energy(evidence, satellite) > threshold));
        findings = new HashMap<>();
        Crowding.Cause cause = settings.crowding().cause(outliers.size(), rows);
        evidence.getLast().forEach((satellite, latest) -> {
            if (cause.excuses(latest)) {
                outliers.remove(satellite);
            }
        });
        Map<Satellite, Replay.Jump> jumps = new TreeMap<>();
        if (outliers.isEmpty()) {
            return jumps;
        }
        Replay means = new Replay(true, settings.onsetLogRatio(), evidence, outliers).over(window);
        Replay variances = new Replay(false, settings.onsetLogRatio(), evidence, outliers).over(window);
        for (Satellite satellite : outliers) {
            // A range with its mean taken off keeps its full weight, and a crowd of those would outvote the sound ones.
            boolean ofMean = cause == Crowding.Cause.FEW_FAULTS
                    && means.logLikelihood(satellite) > variances.logLikelihood(satellite);
            Optional<Replay.Jump> jump = (ofMean ? means : variances).jump(satellite);
            jump.ifPresent(found -> jumps.put(satellite, found));
            Finding kind = ofMean ? Finding.MEAN_JUMP : Finding.VARIANCE_JUMP;
            findings.put(satellite, jump.isPresent() ? kind : Finding.UNIDENTIFIED);
        }
        return jumps;
    }

    /** A satellite that has been seen for less than the window is held to the same threshold. */
    private static double energy(List<Map<Satellite, Innovation>> evidence, Satellite satellite) {
        return evidence.stream()
                .flatMap(epoch -> Stream.ofNullable(epoch.get(satellite)))
                .mapToDouble(Innovation::chiSquare)
                .sum();
    }
}
