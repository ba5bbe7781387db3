package io.navrig.format.stereo;

import io.navrig.input.InputException;
import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The named lists of numbers in calibration files: KITTI's {@code P0: 1 2 3} and OpenCV's YAML, which is read by line
 * because its first line and its tags are not standard. Numbers ahead of any name have the empty one.
 */
final class Matrices {
    private static final int MAX_LINES = 10_000;
    private static final int MAX_WORDS = 100;
    private static final Pattern NAMED = Pattern.compile("([A-Za-z][\\w.]*)\\h*(?:[:=]|\\h|$)(.*)");
    private static final Pattern IGNORED = Pattern.compile("|%.*|---|\\.\\.\\.|(?:rows|cols|dt)\\h*:.*");
    private static final Pattern SEPARATORS = Pattern.compile("(?:[\\h,;\\[\\]]|!!opencv-matrix|^data\\h*:)+");

    private final Map<String, Entry> entries = new HashMap<>();

    /** It is read as numbers only when wanted, since files hold dates and remarks too. */
    record Entry(Path file, long line, String name, List<String> words) {
        double[] numbers(Integer... counts) {
            double[] numbers = words.stream()
                    .mapToDouble(word -> TextFile.parseNumber(word)
                            .orElseThrow(() -> error(Wording.quote(word) + " is not a number")))
                    .toArray();
            if (!List.of(counts).contains(numbers.length)) {
                throw error("expected " + Wording.list(List.of(counts)).replaceFirst(", (\\d+)$", " or $1")
                        + " numbers, but there are "
                        + (numbers.length < MAX_WORDS ? String.valueOf(numbers.length) : "far more"));
            }
            return numbers;
        }

        InputException error(String cause) {
            return new InputException(file, line, (name.isEmpty() ? "" : name + ": ") + cause);
        }
    }

    Matrices(List<Path> files) {
        for (Path file : files) {
            try (TextFile text = new TextFile(file)) {
                read(text);
            }
        }
    }

    Optional<Entry> find(String name) {
        return Optional.ofNullable(entries.get(name));
    }

    private void read(TextFile text) {
        Entry open = null;
        for (String raw = text.nextNonBlank(); raw != null; raw = text.nextNonBlank()) {
            if (text.lineNumber() > MAX_LINES) {
                throw text.error("a calibration may have " + MAX_LINES + " lines at most");
            }
            String line = raw.replaceFirst("#.*", "").strip();
            if (IGNORED.matcher(line).matches()) {
                continue;
            }
            Matcher named = NAMED.matcher(line);
            boolean begins = named.matches() && !"data".equals(named.group(1));
            if (begins || open == null) {
                open = begin(text, begins ? named.group(1) : "");
            }
            List<String> words = open.words();
            SEPARATORS
                    .splitAsStream(begins ? named.group(2) : line)
                    .filter(word -> !word.isEmpty())
                    .limit(MAX_WORDS - (long) words.size())
                    .forEach(words::add);
        }
    }

    private Entry begin(TextFile text, String name) {
        Entry entry = new Entry(text.path(), text.lineNumber(), name, new ArrayList<>());
        // KITTI's raw files say twice when they were made.
        if (entries.put(name, entry) != null && name.matches("[KMDRTP](_rect)?_?\\d*")) {
            throw text.error(name + " is given twice");
        }
        return entry;
    }
}
