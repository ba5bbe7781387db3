package io.navrig.check;

import io.navrig.drive.Truth;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * How long a user was left with a wrong position and no warning. Spells of it that follow one another within the time
 * to alert add up, so a device cannot get by on a warning or a sound fix now and then.
 */
final class Exposure {
    private final double timeToAlertS;
    private @Nullable Spell current;
    private @Nullable Spell longest;
    private boolean open;
    private double lastSeenS;
    /** How late the epoch was sent with which the device began to mislead. */
    private double heldAtStartS;

    /** The level is the one stated with the worst error, if any was. */
    record Spell(double fromS, double durationS, double worstErrorM, OptionalDouble levelM, double worstAtS) {
        Spell longerBy(double seconds) {
            return new Spell(fromS, durationS + seconds, worstErrorM, levelM, worstAtS);
        }
    }

    Exposure(double timeToAlertS) {
        this.timeToAlertS = timeToAlertS;
    }

    void misled(Moment.Answer answer, double errorM) {
        if (current == null || (!open && answer.timeS() - lastSeenS > timeToAlertS)) {
            current = new Spell(answer.timeS(), 0, 0, OptionalDouble.empty(), answer.timeS());
        }
        if (errorM > current.worstErrorM()) {
            current = new Spell(
                    current.fromS(),
                    current.durationS(),
                    errorM,
                    answer.report().hplM(),
                    answer.timeS());
        }
        runUntil(answer.timeS(), 0);
        lastSeenS = answer.timeS();
        heldAtStartS = open ? Math.min(heldAtStartS, answer.heldS()) : answer.heldS();
        open = true;
    }

    /**
     * A warning or a sound position. The user is exposed until it arrives, not just until its date. A steady delay of
     * the epochs moves both ends of the spell alike, but one that grows draws it out.
     */
    void relieved(Moment.Answer answer) {
        if (open && !answer.superseded()) {
            double grownS = answer.heldS() - heldAtStartS;
            runUntil(answer.timeS(), answer.delayS() + (grownS > Truth.SAME_EPOCH_S ? grownS : 0));
            open = false;
        }
    }
    /** Ends a spell whose real end cannot be seen. Returns whether one was under way. */
    boolean cutOff(double timeS) {
        boolean wasOpen = open;
        runUntil(timeS, 0);
        open = false;
        return wasOpen;
    }

    boolean isOpen() {
        return open;
    }

    Optional<Spell> longest() {
        return Optional.ofNullable(longest);
    }

    private void runUntil(double timeS, double delayS) {
        if (open && current != null) {
            current = current.longerBy(Math.max(0, timeS - lastSeenS));
            lastSeenS = timeS;
            if (longest == null || current.durationS() + delayS >= longest.durationS()) {
                longest = current.longerBy(delayS);
            }
        }
    }
}
