package io.navrig.format.table;

import io.navrig.core.sample.LaneMarking;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.input.CsvColumns;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One edge of the lane as the cubic {@code y = c0 + c1 x + c2 x^2 + c3 x^3}, with x forward from the camera. */
final class MarkingColumns implements CameraColumns {
    /** In a change of lane a camera may keep a line's name for a moment after crossing it. */
    private static final double MAX_CROSSED_M = 1;

    private static final double MAX_OFFSET_M = 30;

    private final LaneMarking.Side side;
    private final int rightSign;
    private final Column offset;
    private final List<Optional<Column>> shape;
    private final Optional<Column> quality;
    private final Optional<Column> type;
    private final Map<String, LaneMarking.Type> types = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final long offsetNs;

    MarkingColumns(Setting marking, LaneMarking.Side side) {
        this.side = side;
        marking.allow("positive", "c0", "c1", "c2", "c3", "quality", "type", "types", Column.TIME_OFFSET);
        rightSign =
                marking.get("positive").choice("side", LaneMarking.Side.class).sign();
        offset = Column.withUnit(marking.get("c0"), Dimension.LENGTH, 1).getFirst();
        marking.get("c0").allow("column", "unit", "factor");
        shape = Stream.of("c1", "c2", "c3")
                .map(key -> marking.find(key).map(Column::withoutUnit))
                .toList();
        quality = marking.find("quality").map(Column::withoutUnit);
        type = marking.find("type").map(name -> new Column(name, Optional.empty(), 1));
        Stream.of(LaneMarking.Type.values()).forEach(each -> types.put(Wording.label(each), each));
        marking.find("types")
                .ifPresent(codes -> codes.entries()
                        .forEach((code, meaning) -> types.put(code, meaning.choice("type", LaneMarking.Type.class))));
        offsetNs = Column.offsetNs(marking);
    }

    @Override
    public List<Column> columns() {
        return Stream.concat(Stream.of(Optional.of(offset), quality, type), shape.stream())
                .flatMap(Optional::stream)
                .toList();
    }

    @Override
    public Optional<Sample> sample(Table.Row row, GpsTime at) {
        GpsTime time = at.plusNanos(offsetNs);
        double grade = quality.map(row::value).orElse((double) LaneMarking.BEST_QUALITY);
        if (grade == 0) {
            return Optional.of(LaneMarking.unseen(time, side));
        }
        double rightM = rightSign * row.value(offset);
        if (Double.isNaN(rightM)) {
            return Optional.empty();
        }
        if (!(grade > 0 && grade <= LaneMarking.BEST_QUALITY)) {
            throw row.error(
                    "the quality of the " + Wording.label(side) + " marking must be from 0 to 3; 'factor' scales it");
        }
        if (side.sign() * rightM < -MAX_CROSSED_M || Math.abs(rightM) > MAX_OFFSET_M) {
            throw row.error("the " + Wording.label(side) + " marking is " + Wording.metres(Math.abs(rightM))
                    + " to the " + (rightM < 0 ? "left" : "right") + "; are 'positive' and the unit right?");
        }
        return Optional.of(
                new LaneMarking(time, side, rightM, term(row, 0), term(row, 1), term(row, 2), type(row), (int)
                        Math.max(1, Math.round(grade))));
    }

    private double term(Table.Row row, int index) {
        return shape.get(index)
                .map(column -> rightSign * row.allOrNone(List.of(offset, column))[1])
                .orElse(0.0);
    }

    private LaneMarking.Type type(Table.Row row) {
        String written = type.map(row::text).orElse("");
        LaneMarking.Type known = CsvColumns.isNoValue(written) ? LaneMarking.Type.NONE : types.get(written);
        if (known == null) {
            throw row.error(
                    Wording.unknown("type of marking", written, types.keySet()) + " ('types' names a camera's codes)");
        }
        return known;
    }
}
