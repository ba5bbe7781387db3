package io.navrig.format.ranges;

import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Correction;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.PlacedRange;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import io.navrig.format.WeekTime;
import io.navrig.format.ranges.RangeHeader.Column;
import io.navrig.input.CsvColumns;
import io.navrig.input.CutGuard;
import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A CSV table in which a row holds a range, odometry, or both. */
final class TableRows implements RangeRows {
    private static final double MAX_CLOCK_RATE = 1e-6;
    private static final Pattern UNSUPPORTED_SYSTEM = Pattern.compile("(?i)[SI] ?\\d*|SBAS|NAVIC|IRNSS");
    private static final Map<String, Constellation> ABBREVIATIONS = Map.of(
            "GLO",
            Constellation.GLONASS,
            "GAL",
            Constellation.GALILEO,
            "QZS",
            Constellation.QZSS,
            "BDS",
            Constellation.BEIDOU);

    private final TextFile text;

    private final CsvColumns columns;
    private final Optional<Set<Correction>> corrected;
    private final Omissions omissions;
    private final CutGuard cut;
    private final boolean usesLastColumn;
    private final Map<Column, Integer> indices = new EnumMap<>(Column.class);

    private boolean namesSystems = true;

    TableRows(RangeHeader header, Optional<Set<Correction>> corrected, Omissions omissions) {

        this.corrected = corrected;
        this.omissions = omissions;
        columns = header.columns();
        text = columns.text();
        cut = new CutGuard(text);
        Stream.of(Column.values())
                .filter(header::has)
                .forEach(column -> indices.put(column, columns.names().indexOf(header.name(column))));
        usesLastColumn = Stream.of(Column.values())
                .map(header::name)
                .anyMatch(columns.names().getLast()::equals);
    }

    @Override
    public Optional<TimedRange> range(String line) {
        List<String> cells = cells(line);
        if (cells.isEmpty()) {
            return Optional.empty();
        }
        if (isPadding(cells)) {
            omissions.add("rows of zeros");
            return Optional.empty();
        }
        if (optional(cells, Column.PSEUDORANGE).isEmpty()
                || optional(cells, Column.X).isEmpty()) {
            if (!cell(cells, Column.SATELLITE).isEmpty()
                    || optional(cells, Column.PSEUDORANGE).isPresent()) {
                omissions.add(RangeEpochs.UNMEASURED);
            }
            return Optional.empty();
        }
        return satellite(cells).map(satellite -> new TimedRange(time(cells), placed(satellite, cells)));
    }

    @Override
    public List<Sample> odometry(String line) {
        List<String> cells = cells(line);
        if (cells.isEmpty() || isPadding(cells)) {
            return List.of();
        }
        List<Sample> samples = new ArrayList<>();
        optional(cells, Column.SPEED).ifPresent(mps -> samples.add(new WheelSpeeds(time(cells), mps, mps, mps, mps)));
        optional(cells, Column.YAW_RATE).ifPresent(radS -> samples.add(new YawRate(time(cells), radS)));
        return samples;
    }

    @Override
    public boolean mayHaveOdometry() {
        return indices.containsKey(Column.SPEED) || indices.containsKey(Column.YAW_RATE);
    }

    @Override
    public boolean namesSystems() {
        return namesSystems;
    }

    @Override
    public Optional<Set<Correction>> corrected() {
        return corrected;
    }

    private List<String> cells(String line) {
        List<String> cells = columns.cells(line);
        if (!cells.isEmpty() && cells.size() < columns.names().size() && !text.lineWasTerminated()) {
            throw columns.wrongLength(cells);
        }
        if (!cells.isEmpty() && cells.size() == columns.names().size() && usesLastColumn) {
            cut.check(line, cells.getLast());
        }
        return cells;
    }

    /** Programs that fill a matrix of fixed size leave such rows. */
    private boolean isPadding(List<String> cells) {
        return optional(cells, Column.PSEUDORANGE).orElse(1) == 0
                && cells.stream().allMatch(cell -> columns.number(cell).orElse(0) == 0);
    }

    private GpsTime time(List<String> cells) {
        return WeekTime.of(
                text,
                indices.containsKey(Column.WEEK) ? required(cells, Column.WEEK) : 0,
                required(cells, Column.SECOND));
    }

    private PlacedRange placed(Satellite satellite, List<String> cells) {
        OptionalDouble rateMps = optional(cells, Column.RATE);
        double clockRate = optional(cells, Column.CLOCK_RATE).orElse(0);
        if (Math.abs(clockRate) > MAX_CLOCK_RATE) {
            throw text.error(Column.CLOCK_RATE + " is too large to be in seconds per second");
        }
        return new PlacedRange(
                satellite,
                vector(cells, Column.X, Column.Y, Column.Z),
                rateMps.isPresent() ? vector(cells, Column.VX, Column.VY, Column.VZ) : Vec3.ZERO,
                required(cells, Column.PSEUDORANGE),
                rateMps.orElse(Double.NaN) + Signal.LIGHT_SPEED_MPS * clockRate,
                RangeRows.cn0DbHz(text, optional(cells, Column.CN0).orElse(0)));
    }

    private Optional<Satellite> satellite(List<String> cells) {
        String name = cell(cells, Column.SATELLITE);
        OptionalDouble number = columns.number(name);
        String system = number.isPresent() ? cell(cells, Column.SYSTEM) : name;
        if (!system.isEmpty() && UNSUPPORTED_SYSTEM.matcher(system).matches()) {
            omissions.add("SBAS and NavIC ranges");
            return Optional.empty();
        }
        if (number.isEmpty()) {
            return Optional.of(Satellite.parse(name)
                    .orElseThrow(() -> text.error(Wording.quote(name) + " is not a satellite such as G05")));
        }
        namesSystems = indices.containsKey(Column.SYSTEM);
        return Optional.of(new Satellite(
                namesSystems ? constellation(system) : Constellation.GPS,
                RangeRows.wholeNumber(text, number.getAsDouble(), "the satellite")));
    }

    /** Numbers are refused, because each program numbers the systems in its own way. */
    private Constellation constellation(String written) {
        String name = written.toUpperCase(Locale.ROOT);
        return Stream.of(Constellation.values())
                .filter(system -> name.equals(system.name())
                        || name.equals(String.valueOf(system.letter()))
                        || system == ABBREVIATIONS.get(name))
                .findFirst()
                .orElseThrow(() -> text.error("the system is " + Wording.quote(written) + "; expected one of "
                        + Wording.list(List.of(Constellation.values())) + ", or its RINEX letter"));
    }

    private Vec3 vector(List<String> cells, Column x, Column y, Column z) {
        return new Vec3(required(cells, x), required(cells, y), required(cells, z));
    }

    private double required(List<String> cells, Column column) {
        return optional(cells, column).orElseThrow(() -> text.error(name(column) + " is missing"));
    }

    private OptionalDouble optional(List<String> cells, Column column) {
        return columns.optional(cell(cells, column), name(column));
    }

    private String cell(List<String> cells, Column column) {
        int index = indices.getOrDefault(column, cells.size());
        return index < cells.size() ? cells.get(index) : "";
    }

    private String name(Column column) {
        Integer index = indices.get(column);
        return index == null ? column.toString() : columns.names().get(index);
    }
}
