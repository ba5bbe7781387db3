package io.navrig.format.table;

import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A column that a map refers to.
 *
 * @param dimension empty for text and for plain numbers
 * @param factor from the number in a cell to SI units and radians
 */
record Column(Setting reference, Optional<Dimension> dimension, double factor) {
    static final String TIME_OFFSET = "time_offset";

    private static final int MAX_NUMBER = 100_000;

    /** Reads {@code column} or {@code columns}, {@code unit} and {@code factor}. */
    static List<Column> withUnit(Setting quantity, Dimension dimension, int count, String... furtherKeys) {
        if (!quantity.isMapping()) {
            throw quantity.error(
                    "expected a column and its unit, as in { " + (count == 1 ? "column: 2" : "columns: [...]")
                            + ", unit: " + dimension.units().getFirst() + " }");
        }
        String key = count == 1 ? "column" : "columns";
        quantity.allow(List.of(key, "unit", "factor", TIME_OFFSET), furtherKeys);
        double factor =
                quantity.find("factor").map(given -> given.number(-1e12, 1e12)).orElse(1.0);
        if (factor == 0) {
            throw quantity.get("factor").error("must not be 0");
        }
        double toSi = factor * unit(quantity.get("unit"), dimension);
        // Counts are not in the unit that a header may name.
        Optional<Dimension> comparable = Math.abs(factor) == 1 ? Optional.of(dimension) : Optional.empty();
        return references(quantity.get(key), count, count).stream()
                .map(reference -> new Column(reference, comparable, toSi))
                .toList();
    }

    /** A name or a number, or {@code column} and {@code factor}, of values that are in SI units. */
    static Column withoutUnit(Setting column) {
        if (!column.isMapping()) {
            return new Column(column, Optional.empty(), 1);
        }
        column.allow("column", "factor");
        return new Column(
                column.get("column"),
                Optional.empty(),
                column.find("factor").map(given -> given.number(-1e12, 1e12)).orElse(1.0));
    }

    /** Two of them together must stay within the disorder that a recording sorts. */
    static long offsetNs(Setting quantity) {
        return quantity.find(TIME_OFFSET)
                .map(offset -> Math.round(offset.quantity(Dimension.TIME, "-1s", "1s") * 1e9))
                .orElse(0L);
    }

    static double unit(Setting unit, Dimension dimension) {
        return dimension
                .factor(unit.text())
                .orElseThrow(() -> unit.error("unknown unit " + Wording.quote(unit.text()) + "; expected one of: "
                        + Wording.list(dimension.units())));
    }

    static List<Setting> references(Setting list, int min, int max) {
        List<Setting> items = list.items();
        if (items.size() < min || items.size() > max) {
            throw list.error("expected " + (min == max ? min : min + " to " + max) + " columns, not " + items.size());
        }
        return items;
    }

    /** From 0, for a column given by its number, which counts from 1. */
    OptionalInt fixedIndex() {
        return reference.text().matches("-?\\d+")
                ? OptionalInt.of((int) reference.integer(1, MAX_NUMBER) - 1)
                : OptionalInt.empty();
    }

    String name() {
        return plain(reference.text());
    }

    String label() {
        return "column " + (fixedIndex().isPresent() ? reference.text() : Wording.quote(reference.text()));
    }

    /** Case, blanks and the comment mark that some programs put before the header do not count. */
    static String plain(String name) {
        return name.replaceFirst("^[#%]\\s*", "").toLowerCase(Locale.ROOT).replaceAll("[\\h_]+", "_");
    }
}
