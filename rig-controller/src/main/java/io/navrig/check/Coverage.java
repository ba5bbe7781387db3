package io.navrig.check;

import io.navrig.drive.Truth;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How much of the time in which a fix was possible a check has evidence for. */
final class Coverage {
    static final String KEY = "min_coverage";

    /** A device may answer more slowly than epochs are sent, down to once a second. */
    private static final double EVIDENCE_LASTS_S = 1 - Truth.SAME_EPOCH_S;

    private final double required;
    private Moment.@Nullable Epoch open;
    private double lastEvidenceS = Double.NEGATIVE_INFINITY;
    private long possible;
    private long covered;
    private long withoutTruth;

    Coverage(double required) {
        this.required = required;
    }

    static double readRequired(Setting check) {
        return check.get(KEY, "90%").quantity(Dimension.SHARE, "1%", "100%");
    }

    void epoch(Moment.Epoch epoch) {
        settle();
        open = epoch;
    }

    void evidenceAt(double timeS) {
        if (open != null && timeS > open.timeS() + Truth.SAME_EPOCH_S) {
            settle();
        }
        lastEvidenceS = timeS;
    }

    double share() {
        settle();
        return possible == 0 ? 0 : (double) covered / possible;
    }

    /** Why the evidence is too thin, if it is. The words name what counts as evidence. */
    Optional<String> shortfall(String evidence, boolean needsTruth) {
        if (share() >= required) {
            return Optional.empty();
        }
        if (possible == 0) {
            return Optional.of("no epoch with four or more usable satellites was sent while this check applied");
        }
        if (needsTruth && withoutTruth == possible) {
            return Optional.of("there is no truth to compare with while this check applies");
        }
        return Optional.of("there is " + evidence + " for only " + Wording.percent(share()) + " of the " + possible
                + " epochs that allowed a fix, and " + KEY + " is " + Wording.percent(required)
                + (needsTruth && withoutTruth > 0 ? "; the truth is missing at " + withoutTruth + " of them" : ""));
    }

    private void settle() {
        if (open != null && open.allowsFix()) {
            possible++;
            covered += open.timeS() - lastEvidenceS < EVIDENCE_LASTS_S ? 1 : 0;
            withoutTruth += open.hasTruth() ? 0 : 1;
        }
        open = null;
    }
}
