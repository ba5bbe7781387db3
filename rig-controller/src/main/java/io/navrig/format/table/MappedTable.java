package io.navrig.format.table;

import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.format.DataFile;
import io.navrig.format.LoggedFix;
import io.navrig.format.ReadOptions;
import io.navrig.input.Damage;
import io.navrig.input.Salvage;
import io.navrig.input.Setting;
import io.navrig.input.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** A CSV file with a column map. */
public final class MappedTable implements DataFile {
    private final Path file;
    private final ColumnMap map;

    /** Refuses a map that is wrong in itself, or whose columns the file lacks. */
    public MappedTable(Path file, Setting columns, ReadOptions options) {
        this.file = file;
        map = new ColumnMap(columns, options);
        Layout.find(file, map);
    }

    @Override
    public String kind() {
        return "CSV with a column map";
    }

    @Override
    public Optional<Source<LoggedFix>> fixes(Damage damage, Consumer<String> notices) {
        if (!map.hasPosition()) {
            return Optional.empty();
        }
        if (!map.hasEllipsoidalHeights()) {
            notices.accept(file + ": heights are as written, above sea level");
        }
        Function<Table.Row, GpsTime> times = times(notices);
        Table<List<LoggedFix>> rows = new Table<>(file, map, new Salvage(damage, notices), row -> {
            Optional<GpsTime> time =
                    map.time().isGiven() ? Optional.of(map.positionTime(times.apply(row))) : Optional.empty();
            return map.position(row).map(position -> new LoggedFix(time, position)).stream()
                    .toList();
        });
        return Optional.of(rows.flatMap(fixes -> fixes));
    }

    @Override
    public Optional<Source<Sample>> samples(Damage damage, Consumer<String> notices) {
        if (!map.time().isGiven()) {
            return Optional.empty();
        }
        return Optional.of(samples(times(notices), new Salvage(damage, notices)));
    }

    /** Without a word on whether its times have a date. */
    Source<Sample> samples(Salvage salvage) {
        return samples(map.time().reader(), salvage);
    }

    private Source<Sample> samples(Function<Table.Row, GpsTime> times, Salvage salvage) {
        ImuSkew skew = map.skew();
        return new Table<>(file, map, salvage, row -> map.samples(row, times.apply(row), skew))
                .flatMap(samples -> samples);
    }

    private Function<Table.Row, GpsTime> times(Consumer<String> notices) {
        if (!map.time().isDated()) {
            notices.accept(file + ": its times have no date, and count from 1980-01-06, the start of GPS week 0");
        }
        return map.time().reader();
    }
}
