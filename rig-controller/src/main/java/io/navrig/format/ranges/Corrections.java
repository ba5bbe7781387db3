package io.navrig.format.ranges;

import io.navrig.core.gnss.Correction;
import io.navrig.input.InputException;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a range file has already dealt with, as users write and read it. */
public final class Corrections {
    /** As in the smartLoc recordings. */
    static final Set<Correction> USUAL = Set.of(Correction.TROPOSPHERE, Correction.IONOSPHERE);

    private static final String NONE = "none";
    private static final Pattern SEPARATORS = Pattern.compile("[\\s,;|\"]+");

    private Corrections() {}

    /** From a YAML list, or from one value that holds the list. */
    public static Set<Correction> read(Setting list) {
        return parse(Wording.list(list.items().stream().map(Setting::text).toList()), list::error);
    }

    /** Reads a list such as {@code earth-rotation,troposphere}, or {@code none}. */
    public static Set<Correction> parse(String list, Function<String, InputException> error) {
        List<String> words = SEPARATORS
                .splitAsStream(list.toLowerCase(Locale.ROOT).replace('_', '-'))
                .filter(word -> !word.isEmpty())
                .toList();
        if (words.equals(List.of(NONE))) {
            return Set.of();
        }
        List<String> labels = Stream.of(Correction.values()).map(Wording::label).toList();
        if (words.isEmpty() || words.contains(NONE)) {
            throw error.apply("expected '" + NONE + "' alone, or any of: " + Wording.list(labels));
        }
        Set<Correction> corrected = EnumSet.noneOf(Correction.class);
        for (String word : words) {
            corrected.add(Stream.of(Correction.values())
                    .filter(correction -> Wording.label(correction).equals(word))
                    .findFirst()
                    .orElseThrow(() -> error.apply(Wording.unknown("correction", word, labels))));
        }
        return corrected;
    }
}
