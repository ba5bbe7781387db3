package io.navrig.format.table;

import io.navrig.input.CsvColumns;
import io.navrig.input.CutGuard;
import io.navrig.input.InputException;
import io.navrig.input.Salvage;
import io.navrig.input.Source;
import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of a mapped table, each turned into something else. */
final class Table<T> implements Source<T> {
    private static final int MAX_UNIT_ROWS = 3;
    private static final int MAX_LINES_IN_ROW = 20;
    private static final int MAX_NUMBER_CHARS = 60;

    private final TextFile text;
    private final Layout layout;
    private final ColumnMap map;
    private final Salvage salvage;
    private final Function<Row, T> convert;
    private final CsvColumns numbers;
    private final CutGuard cut;
    private final int lastUsed;

    /** The layout's, by identity: hashing a record for every cell is slow. */
    private final IdentityHashMap<Column, Integer> indices;

    private long rows;
    private char decimalMark;
    private boolean marksDiffer;

    /** The cells of one row, by the map's columns. */
    record Row(Table<?> table, List<String> cells, long index) {
        String text(Column column) {
            return cells.get(Objects.requireNonNull(table.indices.get(column)));
        }

        /** In SI units and radians; NaN for a cell without a value. */
        double value(Column column) {
            String cell = text(column);
            return CsvColumns.isNoValue(cell) ? Double.NaN : table.number(cell, column) * column.factor();
        }

        /** In the cell's own unit. */
        double plain(Column column) {
            return table.number(text(column), column);
        }

        boolean hasExponent(Column column) {
            String cell = text(column);
            return cell.indexOf('e') >= 0 || cell.indexOf('E') >= 0 || cell.indexOf('d') >= 0 || cell.indexOf('D') >= 0;
        }

        /** As written. */
        BigDecimal exact(Column column) {
            String cell = text(column);
            double value = table.number(cell, column);
            return value == 0 || Math.abs(value) < 1e-30 || cell.length() > MAX_NUMBER_CHARS
                    ? BigDecimal.valueOf(value)
                    : new BigDecimal(cell.replace(',', '.')
                            .replace('\u2212', '-')
                            .replace('d', 'E')
                            .replace('D', 'E'));
        }

        /** Refuses a group that is only partly there. */
        double[] allOrNone(List<Column> group) {
            double[] values = new double[group.size()];
            for (int i = 0; i < values.length; i++) {
                values[i] = value(group.get(i));
                if (Double.isNaN(values[i]) != Double.isNaN(values[0])) {
                    throw error(group.get(Double.isNaN(values[i]) ? i : 0).label() + " has no value");
                }
            }
            return values.length == 0 || Double.isNaN(values[0]) ? new double[0] : values;
        }

        InputException error(String cause) {
            return table.text.error(cause);
        }
    }

    Table(Path file, ColumnMap map, Salvage salvage, Function<Row, T> convert) {
        this.map = map;
        this.salvage = salvage;
        this.convert = convert;
        layout = Layout.find(file, map);
        indices = new IdentityHashMap<>();
        layout.indices().forEach(indices::put);
        lastUsed = Collections.max(indices.values());
        text = salvage.open(file);
        numbers = new CsvColumns(text, layout.separator(), List.of());
        cut = new CutGuard(text);
    }

    @Override
    public @Nullable T next() {
        for (String line = nextRecord(); line != null; line = nextRecord()) {
            List<String> cells = CsvColumns.split(line, layout.separator());
            if (isPassedOver(line, cells)) {
                continue;
            }
            Row row = new Row(this, cells, rows++);
            try {
                checkLength(line, cells);
                T item = convert.apply(row);
                salvage.good();
                return item;
            } catch (InputException e) {
                if (marksDiffer) {
                    throw e;
                }
                salvage.bad(text.lineNumber(), "rows that are damaged or cut", e);
            }
        }
        salvage.finish();
        return null;
    }

    @Override
    public void close() {
        text.close();
    }

    /** A quoted cell may hold line breaks. */
    private @Nullable String nextRecord() {
        String line = text.nextNonBlank();
        if (line == null
                || line.indexOf('"') < 0
                || text.lineNumber() < layout.firstLine()
                || CsvColumns.isComment(line)) {
            return line;
        }
        StringBuilder record = new StringBuilder(line);
        for (int lines = 1; lines < MAX_LINES_IN_ROW && endsInQuotes(record.toString()); lines++) {
            record.append(' ').append(Objects.toString(text.next(), ""));
        }
        return record.toString();
    }

    private static boolean endsInQuotes(String record) {
        return record.indexOf('"') >= 0 && record.chars().filter(c -> c == '"').count() % 2 == 1;
    }

    private boolean isPassedOver(String line, List<String> cells) {
        long belowHeader = text.lineNumber() - layout.firstLine();
        boolean top = rows == 0
                && belowHeader < MAX_UNIT_ROWS
                && (belowHeader < 0
                        || cells.stream().allMatch(cell -> numbers.number(cell).isEmpty()));
        if (top && CsvColumns.withoutEmptyEnd(cells).size() > 1) {
            layout.checkUnits(text, cells);
        }
        return (top
                        && (belowHeader < 0
                                || map.time().columns().stream().noneMatch(column -> startsWithDigit(cells, column))))
                || CsvColumns.isComment(line)
                || CsvColumns.withoutEmptyEnd(cells).isEmpty()
                || (layout.hasHeader() && CsvColumns.withoutEmptyEnd(cells).equals(layout.cells()));
    }

    private boolean startsWithDigit(List<String> cells, Column column) {
        int index = layout.index(column);
        return index < cells.size() && cells.get(index).matches("\\d.*");
    }

    /** With a cell too many or too few, values could stand in the wrong columns. */
    private void checkLength(String line, List<String> cells) {
        if (endsInQuotes(line)) {
            throw text.error("a quoted cell does not end within " + MAX_LINES_IN_ROW + " lines");
        }
        int width = layout.cells().size();
        if (cells.size() < width || CsvColumns.withoutEmptyEnd(cells).size() > width) {
            throw text.error("the row has " + cells.size() + " cells, but the table has " + width + " columns");
        }
        if (lastUsed == cells.size() - 1) {
            cut.check(line, cells.getLast());
        }
    }

    private double number(String cell, Column column) {
        double value = numbers.number(cell)
                .orElseThrow(() -> text.error(column.label() + " is " + Wording.quote(cell) + ", not a number"));
        char mark = cell.indexOf(',') >= 0 ? ',' : cell.indexOf('.') >= 0 ? '.' : decimalMark;
        if (decimalMark != 0 && mark != decimalMark) {
            marksDiffer = true;
            throw text.error(column.label() + " is " + Wording.quote(cell) + ", but earlier numbers have '"
                    + decimalMark + "' for a decimal mark; save the table without thousands separators");
        }
        decimalMark = mark;
        return value;
    }
}
