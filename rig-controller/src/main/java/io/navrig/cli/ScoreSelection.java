package io.navrig.cli;

import io.navrig.core.time.GpsTime;
import io.navrig.evaluate.ScoringEpochs;
import io.navrig.format.TimeText;
import io.navrig.format.TrackPoint;
import io.navrig.input.Dimension;
import io.navrig.input.InputException;
import io.navrig.input.Source;
import io.navrig.input.Wording;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code score} that choose which epochs of the truth count. */
final class ScoreSelection {
    @Option(
            names = "--fixed-only",
            order = 3,
            description = "Use only the points of the truth, an RTKLIB solution, whose ambiguities are fixed (Q=1).")
    private boolean fixedOnly;

    @Option(
            names = "--confirm",
            paramLabel = "FILE",
            order = 4,
            description = "Use only the points of the truth that this second track agrees with.")
    private @Nullable Path confirm;

    @Option(
            names = "--within",
            paramLabel = "LENGTH",
            order = 5,
            description = "How near the second track must be, horizontally, such as 0.3m.")
    private @Nullable String within;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            order = 6,
            description = "Score from this long after the truth's first point, such as 90s, or from a time such as"
                    + " 2026-03-02T10:00:00Z.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "TIME", order = 7, description = "Score up to this, given as for --from.")
    private @Nullable String to;

    Optional<Path> second() {
        if ((confirm == null) != (within == null)) {
            throw new InputException("--confirm and --within go together, as in --confirm second.csv --within 0.3m");
        }
        return Optional.ofNullable(confirm);
    }

    ScoringEpochs choose(ScoredTrack truth, Optional<ScoredTrack> second) {
        Supplier<Source<TrackPoint>> trusted = fixedOnly ? truth.rtkFixes() : truth.points();
        Supplier<Source<TrackPoint>> kept = second.<Supplier<Source<TrackPoint>>>map(other -> {
                    double withinM = withinM();
                    return () -> ScoringEpochs.confirmed(trusted.get(), other.points(), withinM);
                })
                .orElse(trusted);
        Optional<GpsTime> first = Optional.ofNullable(from).map(text -> instant("--from", text, truth));
        Optional<GpsTime> end = Optional.ofNullable(to).map(text -> instant("--to", text, truth));
        if (first.isPresent() && end.isPresent() && !first.get().isBefore(end.get())) {
            throw new InputException("--to must be later than --from");
        }
        return (fixedOnly || second.isPresent()
                        ? ScoringEpochs.partOf(truth.points(), kept)
                        : ScoringEpochs.allOf(kept))
                .between(first, end);
    }

    private double withinM() {
        double withinM =
                Dimension.LENGTH.parse(String.valueOf(within), cause -> new InputException("--within: " + cause));
        if (withinM <= 0) {
            throw new InputException("--within: must be more than zero");
        }
        return withinM;
    }

    private static GpsTime instant(String option, String text, ScoredTrack truth) {
        if (text.contains(":")) {
            try {
                return TimeText.iso(text).inZone(ZoneOffset.UTC).toGps();
            } catch (DateTimeException e) {
                throw new InputException(option + ": " + Wording.quote(text) + ": " + e.getMessage()).because(e);
            }
        }
        double afterS = Dimension.TIME.parse(text, cause -> new InputException(option + ": " + cause));
        if (afterS < 0 || afterS > 1e8) {
            throw new InputException(option + ": must be from 0s to 1e8s");
        }
        return truth.first().orElse(new GpsTime(0)).plusSeconds(afterS);
    }
}
