package io.navrig.core.gnss;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A satellite, numbered within its system as in RINEX. */
public record Satellite(Constellation constellation, int number) implements Comparable<Satellite> {
    private static final Pattern NAME = Pattern.compile("([A-Z]) ?(\\d{1,2})");

    /** Reads names such as {@code G05}, {@code G 5} and {@code g5}. */
    public static Optional<Satellite> parse(String name) {
        Matcher parts = NAME.matcher(name.strip().toUpperCase(Locale.ROOT));
        if (!parts.matches() || Integer.parseInt(parts.group(2)) == 0) {
            return Optional.empty();
        }
        return Constellation.ofLetter(parts.group(1).charAt(0))
                .map(system -> new Satellite(system, Integer.parseInt(parts.group(2))));
    }

    @Override
    public int compareTo(Satellite other) {
        int bySystem = constellation.compareTo(other.constellation);
        return bySystem != 0 ? bySystem : Integer.compare(number, other.number);
    }

    @Override
    public String toString() {
        return constellation.letter() + (number < 10 ? "0" : "") + number;
    }
}
