package io.navrig.check;

import io.navrig.drive.Truth;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Finds a stretch in which a user was relying on the device and the check could not tell how it was doing. */
final class BlindSpot {
    private final double longestS;
    private Moment.@Nullable Epoch last;
    private OptionalDouble reliedOnSinceS = OptionalDouble.empty();
    private OptionalDouble foundFromS = OptionalDouble.empty();

    BlindSpot(double timeToAlertS) {
        longestS = Math.max(timeToAlertS + Truth.SAME_EPOCH_S, Coverage.EVIDENCE_LASTS_S);
    }

    void epoch(Moment.Epoch epoch) {
        look();
        last = epoch;
        // Silence is not held against a device that had nothing to answer, but it must speak soon after.
        reliedOnSinceS.ifPresent(sinceS -> reliedOnSinceS =
                OptionalDouble.of(Math.min(sinceS + epoch.starvedS(), Math.max(sinceS, epoch.timeS()))));
        if (!epoch.allowsFix()) {
            // Silence is the honest answer to an outage.
            reliedOnSinceS = OptionalDouble.empty();
        }
    }

    void warned() {
        reliedOnSinceS = OptionalDouble.empty();
    }

    /** A position offered as usable, which the check could or could not judge. */
    void offered(double timeS, boolean judged) {
        if (judged || reliedOnSinceS.isEmpty()) {
            reliedOnSinceS = OptionalDouble.of(timeS);
        }
    }

    /** Where the first such stretch began. */
    OptionalDouble finish() {
        look();
        return foundFromS;
    }

    private void look() {
        if (foundFromS.isEmpty() && last != null && last.timeS() - reliedOnSinceS.orElse(last.timeS()) >= longestS) {
            foundFromS = reliedOnSinceS;
        }
    }
}
