package io.navrig.evaluate;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.navrig.check.Verdict;
import io.navrig.evidence.BankTiming;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * {@code result.json}. It holds nothing of the host's date or paths, so equal runs give equal files.
 *
 * @param bankTiming null on the virtual clock, to keep that so
 */
public record RunResult(
        int formatVersion,
        Verdict verdict,
        String reason,
        String scenario,
        long seed,
        Map<String, String> device,
        DriveSummary drive,
        TruthSummary truth,
        List<CheckResult> checks,
        List<FaultResult> faults,
        Timing timing,
        BackendUsed backend,
        Accuracy deviceAccuracy,
        Accuracy bankAccuracy,
        BankIntegrity bankIntegrity,
        @Nullable BankTiming bankTiming,
        Compared deviceSummary,
        List<Compared> comparisons,
        List<String> problems,
        List<String> notes) {

    public record DriveSummary(String startUtc, double durationS, long epochs) {}

    public record CheckResult(
            String id,
            String type,
            Verdict verdict,
            @Nullable Double measured,
            double limit,
            String unit,
            String reason,
            Map<String, Number> details) {
        CheckResult of(String device) {
            return new CheckResult(device + "/" + id, type, verdict, measured, limit, unit, reason, details);
        }
    }

    /** How the device and the bank fared while a fault acted. What never happened is null. */
    public record FaultResult(
            String type,
            double fromS,
            double toS,
            List<String> satellites,
            long epochs,
            @Nullable Double bankDetectedAfterS,
            @Nullable Double deviceReactedAfterS,
            @Nullable String deviceReaction,
            Accuracy device,
            Accuracy bank) {}

    /**
     * How well the rig kept time.
     *
     * @param events writes that were made
     * @param dropped writes that were planned and not made, or that an adapter refused
     * @param verified whether the clock was real and the rig kept within its budget
     */
    public record Timing(
            String clock,
            boolean verified,
            boolean realTimePriority,
            long events,
            long dropped,
            Lateness latenessUs,
            long longestStallUs,
            Budget budgetUs,
            List<RadioTiming> radios) {}

    /**
     * How an sdr link fared.
     *
     * @param underruns tenths of a second whose samples came too late, and the transmitter's own reports of it
     * @param leastMarginUs how near a real radio came to that
     * @param delayVerified false for a real radio, whose own delay the rig cannot see
     */
    public record RadioTiming(
            String link,
            double signalS,
            long underruns,
            long worstLagUs,
            @Nullable Long leastMarginUs,
            boolean delayVerified) {}

    public record Lateness(long p50, long p99, long max) {}

    public record Budget(long p99, long max) {}

    public record BackendUsed(String name, String device) {}

    /** The bank's own protection levels, and how many of them its error exceeded. */
    public record BankIntegrity(
            double risk, long levels, @Nullable Double medianHplM, long exceeded) {}

    /**
     * An estimator that got what the device got, or the device in the same terms.
     *
     * @param problem why there are no figures; null if there are
     * @param availability the share of all epochs that have a position, those of outages too
     * @param levels the positions that have a truth and a protection level, and no alert
     * @param bounded of those, the share whose error is within the level
     */
    public record Compared(
            String name,
            @Nullable String problem,
            Accuracy accuracy,
            double availability,
            long levels,
            @Nullable Double bounded,
            @Nullable Double medianHplM) {}

    /** Horizontal errors, which are null when no position had a truth to compare with. */
    public record Accuracy(
            long positions,
            @JsonProperty("h50_m") @Nullable Double h50M,
            @JsonProperty("h95_m") @Nullable Double h95M,
            @Nullable Double maxM) {}

    /** Six decimals keep every real digit and drop the noise of binary fractions. */
    static @Nullable Double rounded(OptionalDouble value) {
        return value.isPresent() ? rounded(value.getAsDouble()) : null;
    }

    static Double rounded(double value) {
        return Math.rint(value * 1e6) / 1e6;
    }
}
