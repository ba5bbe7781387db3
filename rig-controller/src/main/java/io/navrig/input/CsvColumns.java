package io.navrig.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** The columns of a table as people and spreadsheets save it, and the cells of its rows by column name. */
public record CsvColumns(TextFile text, char separator, List<String> names) {
    /** The comma is last, because it may also be a decimal mark. */
    public static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

    public static final int MAX_TITLE_LINES = 50;

    private static final Pattern ERROR_VALUE = Pattern.compile("#(N/A|NV|[A-Z/0]+[!?]|#+(?=[,;|\\t]-?\\d))[,;|\\t]");
    private static final Pattern BLANKS = Pattern.compile("\\h+");
    private static final int USUAL_CELLS = 16;
    private static final Pattern NO_VALUE = Pattern.compile("(?i)|-?nan|#?n/?a|null");

    /** The columns that a line would name if it were the header. */
    public static CsvColumns of(TextFile text, char separator, String line) {
        return new CsvColumns(text, separator, asNames(split(line, separator)));
    }

    /** Empty for a line without data: a comment, a row of blank cells, or the header again. */
    public List<String> cells(String line) {
        List<String> cells = split(line, separator);
        int filled = withoutEmptyEnd(cells).size();
        if (isComment(line) || filled == 0 || isHeader(cells)) {
            return List.of();
        }
        if (filled > names.size()) {
            throw wrongLength(cells);
        }
        return cells;
    }

    public InputException wrongLength(List<String> cells) {
        return text.error("the row has " + cells.size() + " cells, but the table has " + names.size() + " columns");
    }

    public double required(List<String> cells, String column) {
        return optional(cells, column).orElseThrow(() -> text.error(column + " is missing"));
    }

    public OptionalDouble optional(List<String> cells, String column) {
        return optional(cell(cells, column), column);
    }

    /** The same for a cell that has been found already. */
    public OptionalDouble optional(String cell, String column) {
        OptionalDouble value = number(cell);
        if (value.isEmpty() && !isNoValue(cell)) {
            throw text.error(column + " is " + Wording.quote(cell) + ", not a number");
        }
        return value;
    }

    /** Empty where the table or the row has no such column. */
    public String cell(List<String> cells, String column) {
        int index = names.indexOf(column);
        return index < 0 || index >= cells.size() ? "" : cells.get(index);
    }

    /** Where commas part the cells, a comma inside one may be a thousands separator, so it is refused. */
    public OptionalDouble number(String cell) {
        return TextFile.parseNumber((separator == ',' ? cell : cell.replace(',', '.')).replace('\u2212', '-'));
    }

    /** A spreadsheet's error value, such as #N/A, does not make its row a comment. */
    public static boolean isComment(String line) {
        String start = line.stripLeading();
        return start.startsWith("#") && !ERROR_VALUE.matcher(start).lookingAt();
    }

    public static boolean isNoValue(String cell) {
        return cell.length() <= 4
                && (cell.isEmpty() || !Character.isDigit(cell.charAt(cell.length() - 1)))
                && NO_VALUE.matcher(cell).matches();
    }

    /** Spreadsheets pad rows with empty cells. */
    public static List<String> withoutEmptyEnd(List<String> cells) {
        int size = cells.size();
        while (size > 0 && cells.get(size - 1).isEmpty()) {
            size--;
        }
        return cells.subList(0, size);
    }

    private boolean isHeader(List<String> cells) {
        return cells.size() == names.size()
                && asName(cells.getFirst()).equals(names.getFirst())
                && asNames(cells).equals(names);
    }

    private static List<String> asNames(List<String> cells) {
        return cells.stream().map(CsvColumns::asName).toList();
    }

    private static String asName(String cell) {
        return cell.toLowerCase(Locale.ROOT).replace(' ', '_');
    }

    private static List<String> splitUnquoted(String line, char separator) {
        List<String> cells = new ArrayList<>(USUAL_CELLS);
        int from = 0;
        for (int to = line.indexOf(separator); to >= 0; to = line.indexOf(separator, from)) {
            cells.add(line.substring(from, to).strip());
            from = to + 1;
        }
        cells.add(line.substring(from).strip());
        return cells;
    }

    /** A blank for a separator stands for any run of blanks. */
    public static List<String> split(String line, char separator) {
        if (separator == ' ') {
            return split(BLANKS.matcher(line.strip()).replaceAll("\t"), '\t');
        }
        if (line.indexOf('"') < 0) {
            return splitUnquoted(line.replace('\u00a0', ' '), separator);
        }
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '"') {
                quoted = !quoted;
            } else if (c == separator && !quoted) {
                cells.add(cell.toString().strip());
                cell.setLength(0);
            } else {
                cell.append(c == '\u00a0' ? ' ' : c);
            }
        }
        cells.add(cell.toString().strip());
        return cells;
    }
}
