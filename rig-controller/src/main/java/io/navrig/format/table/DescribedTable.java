package io.navrig.format.table;

import io.navrig.core.sample.Sample;
import io.navrig.format.DataFile;
import io.navrig.format.ReadOptions;
import io.navrig.format.TableHints;
import io.navrig.input.Damage;
import io.navrig.input.InputException;
import io.navrig.input.Salvage;
import io.navrig.input.Source;
import io.navrig.input.Yaml;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** A table that needs no column map: TUM poses, or sensor readings under a header that gives their units. */
public final class DescribedTable implements DataFile {
    private final Path file;
    private final Description description;
    private final TableHints hints;

    private DescribedTable(Path file, Description description, TableHints hints) {
        this.file = file;
        this.description = description;
        this.hints = hints;
    }

    public static Optional<DataFile> recognise(Path file, ReadOptions options) {
        return SensorHeader.describe(file)
                .or(() -> TumLayout.describe(file))
                .map(found -> new DescribedTable(file, found, options.hints()));
    }

    @Override
    public String kind() {
        return description.kind();
    }

    @Override
    public boolean countsFromDriveStart() {
        return true;
    }

    /** What must be said before its samples can be dated, if anything. */
    public Optional<String> lacksTime() {
        return description.lines().containsKey("time") || hints.rateHz().isPresent()
                ? Optional.empty()
                : Optional.of(
                        "the table has no time column with a unit, such as time_s; give the rate of its rows, as in --rate 100Hz");
    }

    @Override
    public Optional<Source<Sample>> samples(Damage damage, Consumer<String> notices) {
        lacksTime().ifPresent(cause -> {
            throw new InputException(file, cause + " ('rate' in a scenario)");
        });
        Map<String, String> lines = description.lines();
        if (lines.containsKey("acceleration")
                && !lines.containsKey("axes")
                && hints.axes().isEmpty()) {
            throw new InputException(
                    file,
                    "the header does not say where the IMU's x, y and z point; give that as in --axes forward-left-up ('axes' in a scenario)");
        }
        description.notices().forEach(notice -> notices.accept(file + ": " + notice));
        if (lines.containsKey("time") && hints.rateHz().isPresent()) {
            notices.accept(file + ": it has times of its own, so the rate that was given is not used");
        }
        // A date that is meant for another file must not move relative times to that day's midnight.
        return Optional.of(new MappedTable(
                        file, Yaml.parse(file, String.join("\n", description.yaml())), ReadOptions.NONE.with(hints))
                .samples(new Salvage(damage, notices)));
    }

    @Override
    public Map<String, Object> facts() {
        return Map.of("column_map", description.yaml());
    }
}
