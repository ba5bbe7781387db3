package io.navrig.cli;

import io.navrig.evaluate.OdometryScore;
import io.navrig.evaluate.Score;
import io.navrig.evaluate.ScoringEpochs;
import io.navrig.format.ReadOptions;
import io.navrig.format.stereo.FrameTrack;
import io.navrig.input.InputException;
import io.navrig.input.Json;
import io.navrig.input.Wording;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "score",
        description = "Compare a track with the truth. Each may be CSV, RTKLIB .pos, libRSF, NMEA, UBX, GPX or KML."
                + " A column map is for the truth. A track of stereo frames is compared with KITTI poses.",
        footer = {"", "Example: navrig score track.csv --truth reference.pos"})
final class ScoreCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Parameters(paramLabel = "FILE", description = "The track to score.")
    private Path file = Path.of("");

    @Option(names = "--truth", paramLabel = "FILE", order = 1, description = "The reference trajectory.")
    private @Nullable Path truthFile;

    @Option(
            names = "--at",
            paramLabel = "X,Y,Z",
            order = 1,
            description = "In place of --truth: where a receiver at rest stood, Earth-fixed in metres.")
    private @Nullable String point;

    @Option(names = "--json", order = 2, description = "Print the figures as JSON.")
    private boolean json;

    @Mixin
    private final ScoreSelection selection = new ScoreSelection();

    @Mixin
    private final ReadingOptions reading = new ReadingOptions();

    ScoreCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if ((truthFile == null) == (point == null)) {
            throw new InputException("give either --truth FILE or --at X,Y,Z");
        }
        Path truth = truthFile == null ? Path.of("--at") : truthFile;
        if (FrameTrack.claims(file)) {
            OnlyOptions.allow(command, "a track of frames", "--truth", "--json");
            OdometryScore score = OdometryScore.of(file, truth, terminal::notice);
            terminal.print(json ? Json.write(score) : table(score));
            return 0;
        }
        ReadOptions options = reading.resolve();
        ReadOptions unmapped = new ReadOptions(options.date(), options.zone(), Optional.empty(), options.fixRollover());
        Optional<Path> second = selection.second();
        ScoredTrack written = ScoredTrack.open(file, unmapped, terminal::notice);
        ScoredTrack reference = point != null
                ? FixedPoint.beside(written, point)
                : ScoredTrack.open(truth, options, terminal::notice).inWeekOf(written, terminal::notice);
        ScoringEpochs epochs = selection.choose(
                reference,
                second.map(path ->
                        ScoredTrack.open(path, unmapped, terminal::notice).inWeekOf(reference, terminal::notice)));
        Score score = Score.of(
                file, truth, written.inWeekOf(reference, terminal::notice).points(), epochs);
        terminal.print(json ? Json.write(score) : table(score));
        return 0;
    }

    private static String table(Score score) {
        Map<String, String> rows = new LinkedHashMap<>();
        rows.put("positions", score.positions() + ", of which " + score.scored() + " have a truth");
        rows.put(
                "availability", Wording.percent(score.availability()) + " of " + score.truthEpochs() + " truth epochs");
        rows.put("H50", Wording.metres(score.h50M()));
        rows.put("H95", Wording.metres(score.h95M()));
        rows.put("worst", Wording.metres(score.maxM()));
        rows.put("horizontal RMS", Wording.metres(score.horizontalRmsM()));
        if (score.rms3dM() != null) {
            rows.put("3D RMS", Wording.metres(score.rms3dM()));
        }
        if (score.bounded() != null && score.medianHplM() != null) {
            rows.put("median level", Wording.metres(score.medianHplM()));
            rows.put(
                    "within level", Wording.percent(score.bounded()) + " of the " + score.withHpl() + " that have one");
        }
        putSpread(rows, "lateral", score.lateralM(), "m");
        putSpread(rows, "longitudinal", score.longitudinalM(), "m");
        putSpread(rows, "heading", score.headingDeg(), "deg");
        Score.Consistency consistency = score.consistency();
        if (consistency != null) {
            rows.put(
                    "consistency",
                    Wording.percent(consistency.outside()) + " of " + consistency.values()
                            + " outside their 99% ellipse; median sigma " + Wording.metres(consistency.medianSigmaM()));
        }
        return aligned(rows);
    }

    private static String table(OdometryScore score) {
        Map<String, String> rows = new LinkedHashMap<>();
        rows.put("positions", score.positions() + ", of which " + score.scored() + " have a truth");
        rows.put("distance", Wording.metres(score.distanceM()));
        Double share = score.endErrorShare();
        rows.put(
                "end error",
                Wording.metres(score.endErrorM())
                        + (share == null ? "" : ", " + Wording.number(100 * share, 2) + "% of the distance"));
        rows.put("worst", Wording.metres(score.maxM()));
        rows.put("3D RMS", Wording.metres(score.rms3dM()));
        rows.put("aligned RMS", Wording.metres(score.alignedRmsM()));
        return aligned(rows);
    }

    private static String aligned(Map<String, String> rows) {
        return rows.entrySet().stream()
                .map(row -> String.format(Locale.ROOT, "%-16s%s\n", row.getKey(), row.getValue()))
                .collect(Collectors.joining());
    }

    private static void putSpread(Map<String, String> rows, String name, Score.@Nullable Spread spread, String unit) {
        if (spread != null) {
            rows.put(
                    name,
                    Wording.number(spread.p50(), 3) + " " + unit + " (median), " + Wording.number(spread.p95(), 3) + " "
                            + unit + " (p95), " + Wording.number(spread.max(), 3) + " " + unit + " (worst) of "
                            + spread.values());
        }
    }
}
