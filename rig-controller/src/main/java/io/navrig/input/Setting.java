package io.navrig.input;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A value in a YAML file that remembers where it stands. Reading resolves it: defaults are filled in and paths made
 * absolute, so that {@link Yaml#write} then gives a file that means the same anywhere and in any later release.
 */
public final class Setting {
    private final Path file;
    private final int line;
    private final String name;
    private Content content;

    sealed interface Content {}

    record Scalar(String text) implements Content {}

    record Sequence(List<Setting> items) implements Content {}

    record Mapping(Map<String, Setting> entries) implements Content {}

    Setting(Path file, int line, String name, Content content) {
        this.file = file;
        this.line = line;
        this.name = name;
        this.content = content;
    }

    /** The value of a command-line option, whose errors name the option. */
    public static Setting ofOption(String option, String value) {
        return new Setting(Path.of(option), 0, "", new Scalar(value));
    }

    public InputException error(String cause) {
        if (line == 0) {
            return new InputException(file, cause);
        }
        return new InputException(file, line, name.isEmpty() ? cause : Wording.printable(name) + ": " + cause);
    }

    /** The key that this value stands under. */
    public String name() {
        return name;
    }

    public int line() {
        return line;
    }

    public Path file() {
        return file;
    }

    public boolean isMapping() {
        return content instanceof Mapping;
    }

    public Map<String, Setting> entries() {
        if (content instanceof Scalar scalar && scalar.text().isEmpty()) {
            content = new Mapping(new LinkedHashMap<>());
        }
        if (content instanceof Mapping mapping) {
            return mapping.entries();
        }
        throw error("expected keys with values, as in 'key: value'");
    }

    /** Refuses any other key. Call it first, so that a misspelt key is not reported as a missing one. */
    public Setting allow(Collection<String> common, String... own) {
        List<String> known = Stream.concat(common.stream(), Arrays.stream(own)).toList();
        entries().forEach((key, value) -> {
            if (!known.contains(key)) {
                throw new InputException(file, value.line, Wording.unknown("key", key, known));
            }
        });
        return this;
    }

    public Setting allow(String... keys) {
        return allow(List.of(), keys);
    }

    public Optional<Setting> find(String key) {
        return Optional.ofNullable(entries().get(key));
    }

    public Setting get(String key) {
        return find(key).orElseThrow(() -> {
            // With one required key absent, a lookalike among the others is the likelier mistake.
            String lookalike = entries().keySet().stream()
                    .filter(other -> Wording.unknown("", other, List.of(key)).endsWith("?"))
                    .map(other -> "; is " + Wording.quote(other) + " meant to be '" + key + "'?")
                    .findFirst()
                    .orElse("");
            return error("the key '" + key + "' is missing" + lookalike);
        });
    }

    public Setting get(String key, String fallback) {
        return entries().computeIfAbsent(key, _ -> new Setting(file, line, key, new Scalar(fallback)));
    }

    /** Which one of the keys is there. */
    public String exactlyOneOf(String... keys) {
        List<String> given = Arrays.stream(keys).filter(entries()::containsKey).toList();
        if (given.size() != 1) {
            throw error("needs exactly one of these keys: " + Wording.list(List.of(keys)));
        }
        return given.getFirst();
    }

    /** A list's items. A lone value counts as a list of one, and nothing as an empty list. */
    public List<Setting> items() {
        if (content instanceof Scalar scalar && List.of("", "~", "null").contains(scalar.text())) {
            content = new Sequence(List.of());
        }
        return content instanceof Sequence sequence ? sequence.items() : List.of(this);
    }

    /** The value as written, which may be empty. */
    public String verbatim() {
        if (!(content instanceof Scalar scalar)) {
            throw error("expected a single value");
        }
        if (scalar.text().indexOf(TextFile.UNDECODABLE) >= 0) {
            throw error("this text is not valid UTF-8; save the file as UTF-8");
        }
        return scalar.text();
    }

    public String text() {
        if (verbatim().isBlank()) {
            throw error("a value is missing");
        }
        return verbatim().strip();
    }

    public void replace(String text) {
        content = new Scalar(text);
    }

    public double number(double min, double max) {
        double value =
                TextFile.parseNumber(text()).orElseThrow(() -> error(Wording.quote(text()) + " is not a plain number"));
        if (value < min || value > max) {
            throw outOfRange(Wording.number(min, 6), Wording.number(max, 6));
        }
        return value;
    }

    public long integer(long min, long max) {
        try {
            long value = Long.parseLong(text());
            if (value < min || value > max) {
                throw outOfRange(Long.toString(min), Long.toString(max));
            }
            return value;
        } catch (NumberFormatException e) {
            throw error(Wording.quote(text()) + " is not a whole number").because(e);
        }
    }

    public boolean flag() {
        return choice("value", Map.of("true", true, "false", false));
    }

    /** In SI units and radians. The bounds are quantities too, and are allowed. */
    public double quantity(Dimension dimension, String min, String max) {
        double value = dimension.parse(text(), this::error);
        if (value < dimension.parse(min, this::error) || value > dimension.parse(max, this::error)) {
            throw outOfRange(min, max);
        }
        return value;
    }

    public <T> T choice(String kind, Map<String, T> choices) {
        T chosen = choices.get(text());
        if (chosen == null) {
            throw error(Wording.unknown(kind, text(), new TreeSet<>(choices.keySet())));
        }
        return chosen;
    }

    public <E extends Enum<E>> E choice(String kind, Class<E> type) {
        return choice(kind, Arrays.stream(type.getEnumConstants()).collect(Collectors.toMap(Wording::label, e -> e)));
    }

    /** A path relative to this file, which need not exist. */
    public Path path() {
        try {
            Path path = file.resolveSibling(text());
            replace(path.toAbsolutePath().toString());
            return path;
        } catch (InvalidPathException e) {
            throw error(Wording.quote(text()) + " is not a path: " + e.getReason())
                    .because(e);
        }
    }

    /** A file that exists. A leading {@code ${NAVRIG_DATA}} stands for the folder of public recordings. */
    public Path existingFile() {
        Path path = existingFileOrFolder();
        if (Files.isDirectory(path)) {
            throw error("a folder, not a file: " + path);
        }
        return path;
    }

    /** The same, for a recording, which may be a folder. */
    public Path existingFileOrFolder() {
        String written = text();
        if (written.startsWith(DataFolder.PLACEHOLDER)) {
            replace(DataFolder.locate().toAbsolutePath() + written.substring(DataFolder.PLACEHOLDER.length()));
        }
        Path path = path();
        if (!Files.isRegularFile(path) && !Files.isDirectory(path)) {
            String hint =
                    written.startsWith(DataFolder.PLACEHOLDER) ? "; set NAVRIG_DATA to the folder of recordings" : "";
            throw error("no such file: " + path + hint);
        }
        return path;
    }

    Content content() {
        return content;
    }

    private InputException outOfRange(String min, String max) {
        return error(Wording.quote(text()) + " is out of range; it must be from " + min + " to " + max);
    }
}
