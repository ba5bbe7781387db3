package io.navrig.format.products;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.precise.OrekitBridge;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Damage;
import io.navrig.input.TextFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringTokenizer;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;

/** The satellites' records of a clock file. Their columns differ between versions, and their order does not. */
final class ClockRecords {
    private static final Pattern KNOWN = Pattern.compile("(AR|CR|DR|MS) .*|[ \\d.+\\-EeDd]*");
    private static final int NAME_LENGTH = 3;
    private static final int DATE = 2;
    private static final int SECOND = 7;
    private static final int BIAS = 9;
    private static final int MAX_RECORDS = 10_000_000;

    private final TextFile text;
    private final TimeScale scale;
    private final Damage damage;
    private final Map<Satellite, Series> biasesS = new TreeMap<>();
    private final Map<String, Optional<Satellite>> satellites = new HashMap<>();
    private List<String> lastDate = List.of();
    private Optional<GpsTime> lastTime = Optional.empty();

    ClockRecords(TextFile text, TimeScale scale, Damage damage) {
        this.text = text;
        this.scale = scale;
        this.damage = damage;
    }

    Map<Satellite, Series> read() {
        int count = 0;
        for (String line = text.next(); line != null; line = text.next()) {
            if (line.startsWith("AS ")) {
                if (++count > MAX_RECORDS) {
                    throw text.error("a clock file may have " + MAX_RECORDS
                            + " satellite records at most; give one file for each day");
                }
                add(fields(line));
            } else if (!KNOWN.matcher(line).matches()) {
                damage.atLine(text.lineNumber(), "lines that are no clock record");
            }
        }
        return biasesS;
    }

    private static List<String> fields(String line) {
        List<String> fields = new ArrayList<>();
        for (StringTokenizer words = new StringTokenizer(line); words.hasMoreTokens(); ) {
            fields.add(words.nextToken());
        }
        return fields;
    }

    private void add(List<String> fields) {
        // A number that is cut short may still be one.
        boolean whole = fields.size() > BIAS
                && (fields.size() > BIAS + 1
                        || text.lineWasTerminated()
                        || fields.getLast().matches(".*[EeDd].\\d\\d"));
        double biasS = whole && fields.get(1).length() <= NAME_LENGTH
                ? TextFile.parseNumber(fields.get(BIAS)).orElse(Double.NaN)
                : Double.NaN;
        Optional<GpsTime> time = Math.abs(biasS) < 1 ? time(fields.subList(DATE, SECOND + 1)) : Optional.empty();
        if (time.isEmpty()) {
            damage.atLine(text.lineNumber(), "clock records without a valid time and value");
        } else if (satellites
                .computeIfAbsent(fields.get(1), Satellite::parse)
                .filter(satellite ->
                        !biasesS.computeIfAbsent(satellite, _ -> new Series(1)).add(time.get(), biasS))
                .isPresent()) {
            damage.atLine(text.lineNumber(), "clock records that are out of order or repeated");
        }
    }

    private Optional<GpsTime> time(List<String> date) {
        if (!date.equals(lastDate)) {
            lastDate = date;
            try {
                int[] parts = date.stream()
                        .limit(SECOND - DATE)
                        .mapToInt(Integer::parseInt)
                        .toArray();
                lastTime = Optional.of(OrekitBridge.time(new AbsoluteDate(
                        parts[0], parts[1], parts[2], parts[3], parts[4], Double.parseDouble(date.getLast()), scale)));
            } catch (IllegalArgumentException _) {
                lastTime = Optional.empty();
            }
        }
        return lastTime;
    }
}
