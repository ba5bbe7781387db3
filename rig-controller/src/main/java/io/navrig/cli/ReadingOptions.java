package io.navrig.cli;

import io.navrig.format.ReadOptions;
import io.navrig.format.TableHints;
import io.navrig.input.InputException;
import io.navrig.input.Setting;
import io.navrig.input.Yaml;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what a file cannot say of itself. */
final class ReadingOptions {
    @Option(
            names = "--date",
            paramLabel = "DATE",
            order = 20,
            description = "The UTC day on which a file without dates begins, such as 2012-10-14. RTCM 3 needs it.")
    private @Nullable String date;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            order = 21,
            description =
                    "The zone of times that are written without one, such as +08:00 or Europe/Berlin. Default: UTC,"
                            + " but a column map has no default.")
    private @Nullable String zone;

    @Option(names = "--columns", paramLabel = "FILE", order = 22, description = "A YAML map of a CSV file's columns.")
    private @Nullable Path columns;

    @Option(
            names = "--fix-rollover",
            order = 23,
            description = "Move dates that are whole 1024-week cycles from --date to it.")
    private boolean fixRollover;

    @Option(
            names = "--rate",
            paramLabel = "RATE",
            order = 24,
            description = "Of the rows of a sensor table that has no time column, such as 100Hz.")
    private @Nullable String rate;

    @Option(
            names = "--axes",
            paramLabel = "X-Y-Z",
            order = 25,
            description = "Where the x, y and z of a sensor table's IMU point, such as forward-left-up.")
    private @Nullable String axes;

    ReadOptions resolve() {
        if (fixRollover && date == null) {
            throw new InputException("--fix-rollover needs --date, to know which cycle is the right one");
        }
        return new ReadOptions(
                Optional.ofNullable(date)
                        .map(text -> ReadOptions.parseDate(text, cause -> new InputException("--date: " + cause))),
                Optional.ofNullable(zone)
                        .map(text -> ReadOptions.parseZone(text, cause -> new InputException("--zone: " + cause))),
                Optional.ofNullable(columns).map(Yaml::read),
                fixRollover,
                new TableHints(
                        Optional.empty(),
                        Stream.ofNullable(rate)
                                .mapToDouble(text -> TableHints.rateHz(Setting.ofOption("--rate", text)))
                                .findFirst(),
                        Optional.ofNullable(axes).map(text -> Setting.ofOption("--axes", text))));
    }

    List<Path> inputs() {
        return columns == null ? List.of() : List.of(columns);
    }
}
