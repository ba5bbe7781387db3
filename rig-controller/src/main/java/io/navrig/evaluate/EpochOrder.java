package io.navrig.evaluate;

import io.navrig.drive.Truth;
import io.navrig.fault.InjectedFault;
import io.navrig.wire.WireFaultSpec;
import java.util.List;

/**
 * What wire faults did to the sequence of a device's epochs and reports. Times are seconds of the drive. In a run
 * without such faults, every epoch is in turn.
 */
final class EpochOrder {
    /** A device that answers once a second is silent for so long anyway. */
    private static final double USUAL_SILENCE_S = 1;

    private final List<InjectedFault> wireFaults;
    private double newestEpochS = Double.NEGATIVE_INFINITY;
    private double shortestStepS = Double.POSITIVE_INFINITY;
    private double newestReportS = Double.NEGATIVE_INFINITY;

    EpochOrder(List<InjectedFault> faults) {
        wireFaults = faults.stream()
                .filter(fault -> WireFaultSpec.types().contains(fault.type()))
                .toList();
    }

    boolean hasWireFaults() {
        return !wireFaults.isEmpty();
    }

    /** Whether it was sent before, or after a later one. A device may pass over such an epoch. */
    boolean isOutOfTurn(double epochS) {
        return hasWireFaults() && epochS <= newestEpochS;
    }

    /** Takes an epoch that is in turn, and returns for how long before it a wire fault left the device without any. */
    double starvedBefore(double epochS, double heldS) {
        double lastS = newestEpochS;
        newestEpochS = epochS;
        shortestStepS = Math.min(shortestStepS, epochS - lastS);
        boolean faulted = Double.isFinite(lastS)
                && wireFaults.stream().anyMatch(fault -> fault.fromS() <= epochS + heldS && fault.toS() > lastS);
        return faulted ? Math.max(0, epochS - lastS - Math.max(USUAL_SILENCE_S, shortestStepS)) : 0;
    }

    /** Takes the reports as they arrive, and says whether this one is dated after all before it. */
    boolean isNews(double reportS) {
        boolean news = reportS > newestReportS + Truth.SAME_EPOCH_S;
        newestReportS = Math.max(newestReportS, reportS);
        return news;
    }
}
