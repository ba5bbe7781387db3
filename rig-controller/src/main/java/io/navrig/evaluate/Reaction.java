package io.navrig.evaluate;

import io.navrig.check.Moment;
import io.navrig.core.gnss.Satellite;
import io.navrig.fault.InjectedFault;
import io.navrig.format.PositionReport;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** When the bank could first tell that a fault was acting, and when and how the device first showed it. */
final class Reaction {
    private static final double RAISED_LEVEL = 1.5;

    private final InjectedFault fault;
    private Moment.@Nullable Epoch epoch;
    private @Nullable PositionReport before;
    private int sentBefore;
    private long concernedBefore;
    private @Nullable Double detectedAfterS;
    private @Nullable Double reactedAfterS;
    private @Nullable String sign;

    Reaction(InjectedFault fault) {
        this.fault = fault;
    }

    void accept(Moment moment) {
        boolean acting = fault.covers(moment.timeS());
        switch (moment) {
            case Moment.Epoch next -> {
                epoch = next;
                long concerned = next.satellites().stream()
                        .map(Satellite::toString)
                        .filter(fault::concerns)
                        .count();
                concernedBefore = next.timeS() < fault.fromS() ? concerned : concernedBefore;
                boolean thinned = fault.removesSignals() && concerned < concernedBefore;
                if (acting && detectedAfterS == null && (thinned || next.reveals(fault))) {
                    detectedAfterS = RunResult.rounded(next.timeS() - fault.fromS());
                }
            }
            case Moment.Answer answer -> {
                if (answer.timeS() < fault.fromS()) {
                    before = answer.report();
                    sentBefore = epoch == null ? 0 : epoch.satellites().size();
                } else if (acting && sign == null && !isOvershadowed()) {
                    sign = signIn(answer.report()).orElse(null);
                    reactedAfterS = sign == null
                            ? null
                            : RunResult.rounded(answer.timeS() + answer.heldS() + answer.delayS() - fault.fromS());
                }
            }
        }
    }

    @Nullable
    Double detectedAfterS() {
        return detectedAfterS;
    }

    /** Until the report had arrived. */
    @Nullable
    Double reactedAfterS() {
        return reactedAfterS;
    }

    @Nullable
    String sign() {
        return sign;
    }

    /** What the device does once a later fault has begun is put down to that one. */
    private boolean isOvershadowed() {
        return epoch != null && epoch.faults().stream().anyMatch(other -> other.fromS() > fault.fromS());
    }

    private Optional<String> signIn(PositionReport report) {
        Optional<String> state = state(report);
        if (state.isPresent()) {
            return before != null && state(before).equals(state) ? Optional.empty() : state;
        }
        if (usesFewer(report)) {
            return Optional.of("fewer satellites");
        }
        return before != null
                        && report.hplM().orElse(0)
                                > RAISED_LEVEL * before.hplM().orElse(Double.POSITIVE_INFINITY)
                ? Optional.of("raised level")
                : Optional.empty();
    }

    private static Optional<String> state(PositionReport report) {
        if (report.position().isEmpty()) {
            return Optional.of("no fix");
        }
        if (report.alert()) {
            return Optional.of("alert");
        }
        return report.fromSatellites() ? Optional.empty() : Optional.of("dead reckoning");
    }

    /** Satellites that merely went behind a building do not count. */
    private boolean usesFewer(PositionReport report) {
        if (before == null || epoch == null) {
            return false;
        }
        int dropped =
                before.satellitesUsed().orElse(0) - report.satellitesUsed().orElse(Short.MAX_VALUE);
        return dropped > 0
                && (epoch.lacks(fault)
                        || dropped > sentBefore - epoch.satellites().size());
    }
}
