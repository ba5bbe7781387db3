package io.navrig.format.rinex;

import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** A RINEX 3.04 file being written. Its header depends on all its records, so these wait in a file beside it. */
final class RinexOutput implements Closeable {
    private static final int CONTENT_COLUMNS = 60;
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("uuuuMMdd HHmmss", Locale.ROOT);

    private final Path file;
    private final Path spool;
    private final Writer records;
    private final StringBuilder header = new StringBuilder();

    RinexOutput(Path file) throws IOException {
        this.file = file;
        spool = file.resolveSibling(file.getFileName() + ".part");
        records = Files.newBufferedWriter(spool, StandardCharsets.US_ASCII);
    }

    void record(CharSequence text) throws IOException {
        records.append(text);
    }

    /** The file is dated by its data, so that the same drive always gives the same bytes. */
    void startHeader(String type, GpsTime first) {
        header("RINEX VERSION / TYPE", "%9s%11s%-20s%s", "3.04", "", type, "M: MIXED");
        header("PGM / RUN BY / DATE", "%-40s%s GPS", "navrig", STAMP.format(first.calendar()));
    }

    /** Content that is too long is cut, and what is not printable ASCII becomes an underscore. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    void header(String label, String format, Object... values) {
        String content = String.format(Locale.ROOT, format, values).replaceAll("[^ -~]", "_");
        header.append(content.concat(" ".repeat(CONTENT_COLUMNS)), 0, CONTENT_COLUMNS)
                .append(String.format(Locale.ROOT, "%-20s", label))
                .append('\n');
    }

    /** Ends the header with the leap seconds at the time, and puts the file together. */
    void finish(GpsTime first) throws IOException {
        LocalDate date = UtcTime.of(first).date();
        header(
                "LEAP SECONDS",
                "%6d",
                Math.round(new UtcTime(date, 0).toGps().secondsSince(GpsTime.ofCalendar(date, 0))));
        header("END OF HEADER", "");
        records.close();
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(header.toString().getBytes(StandardCharsets.US_ASCII));
            Files.copy(spool, out);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            records.close();
        } finally {
            Files.deleteIfExists(spool);
        }
    }
}
