package io.navrig.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The lines of a text file, compressed or not, in UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ending. */
public final class TextFile implements Source<String> {
    /** Stands in the text for bytes that were not valid in its encoding. */
    public static final char UNDECODABLE = '\ufffd';

    /** The kind of a text file is told by so much of it. */
    public static final int HEAD_CHARS = 65_536;

    private static final int MAX_LINE_CHARS = 65_536;
    private static final int MAX_EMPTY_LINES = 1_000_000;
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(16).toArray();

    private final Path file;
    private final Reader reader;
    private final @Nullable Damage damage;
    private final char[] buffer = new char[8192];
    private int position;
    private int filled;
    private boolean afterCarriageReturn;
    private boolean terminated;
    private boolean cut;
    private long lineNumber;
    private int emptyLinesInARow;

    /** A cut archive gives its whole lines, and then an error. */
    public TextFile(Path file) {
        this(file, reader(file), null);
    }

    /** A cut archive gives its whole lines, and is counted as damage. */
    public TextFile(Path file, Damage damage) {
        this(file, reader(file), damage);
    }

    private TextFile(Path file, Reader reader, @Nullable Damage damage) {
        this.file = file;
        this.reader = reader;
        this.damage = damage;
    }

    /** The file's characters, past any compression and byte-order mark. */
    public static Reader reader(Path file) {
        return Characters.open(file, true);
    }

    /** The first characters of a file that need not be text, or whole. */
    public static String head(Path file) {
        return Characters.head(file, HEAD_CHARS);
    }

    /** The whole of a small file, with plain line feeds. */
    public static String readAll(Path file, int maxChars) {
        try (TextFile lines = new TextFile(file)) {
            return lines.rest(maxChars);
        }
    }

    /** For names and paths, which a guess at the code page could garble: what is not Unicode is undecodable. */
    static String readAllUnicode(Path file, int maxChars) {
        try (TextFile lines = new TextFile(file, Characters.open(file, false), null)) {
            return lines.rest(maxChars);
        }
    }

    /** A text that ships beside a class. */
    public static String resource(Class<?> owner, String name) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A finite decimal number, which may have Fortran's D for an exponent. */
    public static OptionalDouble parseNumber(String text) {
        String trimmed = text.strip();
        double plain = plainDecimal(trimmed);
        if (!Double.isNaN(plain)) {
            return OptionalDouble.of(plain);
        }
        if (!isDecimal(trimmed)) {
            return OptionalDouble.empty();
        }
        double value = Double.parseDouble(trimmed.replace('D', 'E').replace('d', 'E'));
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    @Override
    public @Nullable String next() {
        String line = "";
        while (position < filled || refill()) {
            if (afterCarriageReturn && buffer[position] == '\n') {
                position++;
            }
            afterCarriageReturn = false;
            int start = position;
            while (position < filled && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            line = line.concat(String.valueOf(buffer, start, position - start));
            if (line.length() > MAX_LINE_CHARS) {
                throw new InputException(
                        file, lineNumber + 1, "a line may have " + MAX_LINE_CHARS + " characters at most");
            }
            if (position < filled) {
                afterCarriageReturn = buffer[position++] == '\r';
                return counted(line, true);
            }
        }
        return line.isEmpty() || cut ? null : counted(line, false);
    }

    public @Nullable String nextNonBlank() {
        String line = next();
        while (line != null && line.isBlank()) {
            line = next();
        }
        return line;
    }

    /** The next line, which the format says must be there. */
    public String require(String within) {
        String line = next();
        if (line == null) {
            throw error("the file ends in the middle of " + within);
        }
        return line;
    }

    /** False for a last line with no line break, which may have been cut. */
    public boolean lineWasTerminated() {
        return terminated;
    }

    public double number(String text, String meaning) {
        return parseNumber(text)
                .orElseThrow(() -> error(meaning + " is " + Wording.quote(text.strip()) + ", not a number"));
    }

    public long lineNumber() {
        return lineNumber;
    }

    public Path path() {
        return file;
    }

    /** An error at the line last read. */
    public InputException error(String cause) {
        return new InputException(file, Math.max(1, lineNumber), cause);
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }

    private String counted(String line, boolean withBreak) {
        lineNumber++;
        terminated = withBreak;
        emptyLinesInARow = line.isBlank() ? emptyLinesInARow + 1 : 0;
        if (emptyLinesInARow > MAX_EMPTY_LINES) {
            throw error("a file may have " + MAX_EMPTY_LINES + " empty lines in a row at most");
        }
        // Files that were joined have a byte-order mark at each seam.
        return line.startsWith("\ufeff") ? line.substring(1) : line;
    }

    private String rest(int maxChars) {
        StringBuilder text = new StringBuilder();
        forEach(line -> {
            if (text.append(line).append('\n').length() > maxChars) {
                throw error("a file of this kind may have " + maxChars + " characters at most");
            }
        });
        return text.toString();
    }

    private boolean refill() {
        position = 0;
        filled = 0;
        try {
            filled = cut ? 0 : reader.read(buffer);
        } catch (IOException e) {
            if (damage == null || !(e instanceof EOFException)) {
                throw error(Wording.cause(e)).because(e);
            }
            cut = true;
            damage.atLine(lineNumber + 1, Bytes.CUT_ARCHIVE);
        }
        return filled > 0;
    }

    /**
     * NaN unless it has no exponent and 15 digits at most. Those and their power of ten are exact as doubles, so their
     * quotient is rounded correctly.
     */
    private static double plainDecimal(String text) {
        int start = text.startsWith("-") ? 1 : 0;
        int point = text.indexOf('.');
        int count = text.length() - start - (point < 0 ? 0 : 1);
        if (count < 1 || count >= POWERS_OF_TEN.length) {
            return Double.NaN;
        }
        long digits = 0;
        for (int i = start; i < text.length(); i++) {
            int digit = text.charAt(i) - '0';
            if (digit >= 0 && digit <= 9) {
                digits = 10 * digits + digit;
            } else if (i != point) {
                return Double.NaN;
            }
        }
        double size = digits / POWERS_OF_TEN[point < 0 ? 0 : text.length() - point - 1];
        return start == 0 ? size : -size;
    }

    private static boolean isDecimal(String text) {
        int start = skip(text, 0, "+-");
        int point = skipDigits(text, start);
        int fraction = skip(text, point, ".");
        int end = skipDigits(text, fraction);
        if (point == start && end == fraction) {
            return false;
        }
        int exponent = skip(text, end, "eEdD");
        int power = skip(text, exponent, "+-");
        return end == text.length()
                || (exponent > end && power < text.length() && skipDigits(text, power) == text.length());
    }

    private static int skip(String text, int at, String oneOf) {
        return at < text.length() && oneOf.indexOf(text.charAt(at)) >= 0 ? at + 1 : at;
    }

    private static int skipDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
