package io.navrig.check;

import io.navrig.drive.Truth;
import io.navrig.fault.InjectedFault;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How much of the time in which a fix was possible a check has evidence for. Each fault is counted apart too, since a
 * short one that goes unanswered hardly dents the whole.
 */
final class Coverage {
    static final String KEY = "min_coverage";
    /** A device may answer more slowly than epochs are sent, down to once a second. */
    static final double EVIDENCE_LASTS_S = 1 - Truth.SAME_EPOCH_S;

    private final double required;
    private final Runnable carriedOver;
    private final Count whole = new Count();
    private final Map<InjectedFault, Count> duringFaults = new LinkedHashMap<>();
    private Moment.@Nullable Epoch open;
    private double lastEvidenceS = Double.NEGATIVE_INFINITY;
    private boolean fresh;
    private boolean inOutage;
    private boolean evidenceIsOfOutage;

    /** The callback is told of each epoch that only the evidence of an earlier one covers. */
    Coverage(double required, Runnable carriedOver) {
        this.required = required;
        this.carriedOver = carriedOver;
    }

    static double readRequired(Setting check) {
        return check.get(KEY, "90%").quantity(Dimension.SHARE, "1%", "100%");
    }

    void epoch(Moment.Epoch epoch) {
        settle();
        open = epoch;
        inOutage = !epoch.allowsFix();
    }

    void evidenceAt(double timeS) {
        if (open != null && timeS > open.timeS() + Truth.SAME_EPOCH_S) {
            settle();
        }
        lastEvidenceS = timeS;
        evidenceIsOfOutage = inOutage;
        fresh = true;
    }

    double share() {
        settle();
        return whole.share();
    }

    /** Why the evidence is too thin, if it is. The words name what counts as evidence. */
    Optional<String> shortfall(String evidence, boolean needsTruth) {
        settle();
        if (whole.possible == 0) {
            return Optional.of("no epoch with enough usable satellites for a fix was sent while this check applied");
        }
        if (needsTruth && whole.withoutTruth == whole.possible && whole.covered == 0) {
            return Optional.of("there is no truth to compare with while this check applies");
        }
        return Stream.concat(
                        whole.shortfall(evidence, "", needsTruth).stream(),
                        duringFaults.entrySet().stream()
                                .flatMap(each -> each
                                        .getValue()
                                        .shortfall(
                                                evidence,
                                                " during the " + each.getKey().describe(),
                                                needsTruth)
                                        .stream()))
                .findFirst();
    }

    private void settle() {
        if (open == null) {
            return;
        }
        boolean covered = open.timeS() - lastEvidenceS < EVIDENCE_LASTS_S;
        if (open.allowsFix()) {
            whole.add(open, covered);
            for (InjectedFault fault : open.faults()) {

                duringFaults.computeIfAbsent(fault, _ -> new Count()).addFrom(fault.fromS(), open, covered);
            }
        }
        // No answer is owed in an outage, but one that is given there weighs as much as any other.
        if (covered && !fresh && (open.allowsFix() || evidenceIsOfOutage)) {
            carriedOver.run();
        }
        open = null;
        fresh = false;
    }

    private final class Count {
        private long possible;
        private long covered;
        private long withoutTruth;
        /** Covered only by what was said before the fault began. These count, but are not enough by themselves. */
        private long coveredFromBefore;

        void add(Moment.Epoch epoch, boolean isCovered) {
            possible++;
            covered += isCovered ? 1 : 0;
            withoutTruth += epoch.hasTruth() ? 0 : 1;
        }

        void addFrom(double fromS, Moment.Epoch epoch, boolean isCovered) {
            add(epoch, isCovered);
            coveredFromBefore += isCovered && lastEvidenceS < fromS - Truth.SAME_EPOCH_S ? 1 : 0;
        }

        double share() {
            return covered == coveredFromBefore ? 0 : (double) covered / possible;
        }

        Optional<String> shortfall(String evidence, String when, boolean needsTruth) {
            return share() >= required
                    ? Optional.empty()
                    : Optional.of("there is " + evidence + " for only " + Wording.percent(share()) + " of the "
                            + possible
                            + " epochs that allowed a fix" + when + ", and " + KEY + " is " + Wording.percent(required)
                            + (needsTruth && withoutTruth > 0
                                    ? "; the truth is missing at " + withoutTruth + " of them"
                                    : ""));
        }
    }
}
