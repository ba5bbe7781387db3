package io.navrig.evaluate;

import io.navrig.check.Distribution;
import io.navrig.config.TruthOrigin;
import io.navrig.input.Wording;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a run was judged by. Uncertainties are horizontal, at 95% confidence, and null where no epoch had a truth.
 *
 * @param name of the estimator or the file
 * @param independent of what the device was sent; null where the rig cannot know
 * @param epochs those that had a truth
 */
public record TruthSummary(
        String source,
        @Nullable String name,
        @Nullable Boolean independent,
        long epochs,
        @Nullable Double medianUncertaintyM,
        @Nullable Double maxUncertaintyM,
        String description) {
    static TruthSummary of(TruthOrigin origin, Distribution uncertaintiesM) {
        Optional<Boolean> independent = switch (origin.kind()) {
            case SIMULATION, SURVEY -> Optional.of(true);
            case ESTIMATOR -> Optional.of(false);
            case FILE, RECORDING -> Optional.empty();
        };
        boolean none = origin.kind() == TruthOrigin.Kind.RECORDING && uncertaintiesM.count() == 0;
        return new TruthSummary(
                none ? "none" : Wording.label(origin.kind()),
                origin.name().isEmpty() ? null : origin.name(),
                independent.orElse(null),
                uncertaintiesM.count(),
                RunResult.rounded(uncertaintiesM.percentile(50)),
                RunResult.rounded(uncertaintiesM.percentile(100)),
                none ? "none" : describe(origin, describe(uncertaintiesM)));
    }

    private static String describe(TruthOrigin origin, String uncertainty) {
        return switch (origin.kind()) {
            case SIMULATION -> "simulated, and exact";
            case SURVEY -> "the antenna's surveyed position, " + uncertainty;
            case FILE -> origin.name() + ", " + uncertainty;
            case RECORDING -> "the recording's own reference, " + uncertainty;
            case ESTIMATOR ->
                origin.name() + " on the unfaulted recording, " + uncertainty
                        + "; not independent of the device's input";
        };
    }

    private static String describe(Distribution uncertaintiesM) {
        if (uncertaintiesM.count() == 0) {
            return "which has no point at any epoch";
        }
        double mostM = uncertaintiesM.percentile(100).orElseThrow();
        return mostM == 0
                ? "taken as exact, since no uncertainty is stated"
                : "uncertain by " + Wording.metres(uncertaintiesM.percentile(50).orElseThrow()) + " (median; "
                        + Wording.metres(mostM) + " at most) at 95% confidence";
    }
}
