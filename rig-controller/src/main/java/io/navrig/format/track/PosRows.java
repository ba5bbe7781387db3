package io.navrig.format.track;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.format.Positions;
import io.navrig.format.TimeText;
import io.navrig.format.WeekTime;
import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An RTKLIB solution file. Its last header line says how times and positions are written. */
final class PosRows implements RowPoints.Rows {
    private static final Pattern TITLES = Pattern.compile("%\\s*(GPST|UTC|JST)([\\s,;]+)(\\S.*)");
    private static final Pattern DATED_ROW =
            Pattern.compile("\\d{4}/\\d\\d/\\d\\d \\d\\d:\\d\\d:[\\d.]+( +-?\\d+\\.\\d+){3} +\\d ");
    private static final Pattern SEPARATOR = Pattern.compile("[\\s,;]+");
    private static final int JST_AHEAD_H = 9;
    private static final int MAX_QUALITY = 7;
    private static final int DMS_EXTRA_FIELDS = 4;

    private final TextFile text;
    private String timeScale = "";
    private List<String> titles = List.of();
    private boolean commasPartFields;
    private boolean ellipsoidal = true;
    private List<String> reference = List.of();
    private int width;

    PosRows(TextFile text) {
        this.text = text;
    }

    /** A file without its header is claimed too, to be refused with the reason. */
    static boolean claims(List<String> head) {
        return head.stream().anyMatch(line -> TITLES.matcher(line.strip()).matches())
                || head.getFirst().startsWith("% program")
                || DATED_ROW.matcher(head.getFirst()).lookingAt();
    }

    @Override
    public Optional<Point> read(String line) {
        String row = line.strip();
        if (row.startsWith("%") || row.startsWith("#")) {
            header(row);
            return Optional.empty();
        }
        finish();
        List<String> fields = fields(commasPartFields ? row : row.replace(',', '.'));
        // The quality flag follows the position, and shows that the position is whole.
        int quality = isDms() ? 5 + DMS_EXTRA_FIELDS : 5;
        if (fields.size() <= quality) {
            throw text.error("the row is cut short: it needs a time, a position and a quality flag");
        }
        double flag = number(fields, quality);
        if (flag < 0 || flag > MAX_QUALITY || flag != Math.rint(flag)) {
            throw text.error(Wording.quote(fields.get(quality)) + " is not a quality flag; is a column missing?");
        }
        if (width > 0 && fields.size() != width && text.lineWasTerminated()) {
            throw text.error("the row has " + fields.size() + " columns, but the first had " + width);
        }
        Geodetic position = position(fields);
        GpsTime time = time(fields.get(0), fields.get(1));
        width = fields.size();
        return Optional.of(new Point(
                text.lineNumber(),
                Optional.of(time),
                position,
                ellipsoidal,
                OptionalDouble.empty(),
                velocity(fields, position),
                OptionalDouble.empty(),
                covariance(fields, position),
                OptionalDouble.empty(),
                Optional.of(flag == 1)));
    }

    @Override
    public boolean hasLayout() {
        return !timeScale.isEmpty();
    }

    @Override
    public void finish() {
        if (timeScale.isEmpty()) {
            throw text.error("the line of column titles, such as '%  GPST  latitude(deg) ...', is missing");
        }
    }

    private void header(String row) {
        Matcher found = TITLES.matcher(row);
        if (found.matches()) {
            timeScale = found.group(1);
            commasPartFields = found.group(2).contains(",");
            titles = fields(found.group(3));
            width = 0;
        } else if (row.matches("%\\s*ref pos\\s*:.*")) {
            reference = fields(row.substring(row.indexOf(':') + 1).strip());
        } else if (row.contains("height=Tokyo")) {
            timeScale = "";
            throw text.error("the positions are on the Tokyo datum; have RTKLIB write WGS84");
        } else if (row.contains("height=")) {
            ellipsoidal = !row.contains("/geodetic");
        }
    }

    private GpsTime time(String first, String second) {
        GpsTime written;
        if (first.indexOf('/') > 0 || first.indexOf('-') > 0) {
            try {
                UtcTime clock = TimeText.iso(first + " " + second).inZone(ZoneOffset.UTC);
                if ("UTC".equals(timeScale)) {
                    return clock.toGps();
                }
                written = GpsTime.ofCalendar(clock.date(), 0).plusNanos(clock.nanoOfDay());
            } catch (DateTimeException e) {
                throw text.error(Wording.quote(first + " " + second) + " is not a time such as 2026/03/02 10:00:00.000")
                        .because(e);
            }
        } else {
            written = WeekTime.of(text, text.number(first, "the week"), text.number(second, "the time of week"));
        }
        if ("GPST".equals(timeScale)) {
            return written;
        }
        ZoneOffset zone = ZoneOffset.ofHours("JST".equals(timeScale) ? JST_AHEAD_H : 0);
        return UtcTime.of(written.calendar().toInstant(zone)).toGps();
    }

    private Geodetic position(List<String> fields) {
        String first = titles.isEmpty() ? "" : titles.getFirst();
        if (first.startsWith("x-ecef")) {
            return Positions.ofEcef(text::error, vector(fields, 2, 3, 4));
        }
        if (first.startsWith("latitude(deg)") || isDms()) {
            return angles(fields, 2, isDms());
        }
        if (first.startsWith("e-baseline") && (reference.size() == 3 || reference.size() == 3 + DMS_EXTRA_FIELDS)) {
            Geodetic base = reference.size() == 3 && Positions.isEcef(vector(reference, 0, 1, 2))
                    ? Geodetic.ofEcef(vector(reference, 0, 1, 2))
                    : angles(reference, 0, reference.size() > 3);
            return new LocalFrame(base).positionAt(vector(fields, 2, 3, 4));
        }
        throw text.error("the columns from " + Wording.quote(first)
                + " on hold no absolute position, and no 'ref pos' line places them; have RTKLIB write llh or xyz");
    }

    private Optional<Vec3> velocity(List<String> fields, Geodetic position) {
        // The time has two fields and no title here.
        int shift = isDms() ? 2 + DMS_EXTRA_FIELDS : 2;
        if (fields.size() != titles.size() + shift) {
            return Optional.empty();
        }
        int x = titles.indexOf("vx(m/s)");
        if (x >= 0 && x + 3 < titles.size()) {
            return Optional.of(
                    new LocalFrame(position).rotateToEnu(vector(fields, x + shift, x + shift + 1, x + shift + 2)));
        }
        int[] enu = Stream.of("ve(m/s)", "vn(m/s)", "vu(m/s)")
                .mapToInt(titles::indexOf)
                .toArray();
        return Arrays.stream(enu).allMatch(index -> index >= 0 && index + 1 < titles.size())
                ? Optional.of(vector(fields, enu[0] + shift, enu[1] + shift, enu[2] + shift))
                : Optional.empty();
    }

    private Optional<LevelCovariance> covariance(List<String> fields, Geodetic position) {
        int shift = isDms() ? 2 + DMS_EXTRA_FIELDS : 2;
        return PosDeviations.covariance(
                title -> titles.contains(title) && titles.indexOf(title) + shift < fields.size()
                        ? number(fields, titles.indexOf(title) + shift)
                        : Double.NaN,
                position);
    }

    private boolean isDms() {
        return !titles.isEmpty() && titles.getFirst().startsWith("latitude(d'");
    }

    private Geodetic angles(List<String> fields, int first, boolean dms) {
        return dms
                ? Positions.ofDegrees(
                        text::error, degrees(fields, first), degrees(fields, first + 3), number(fields, first + 6))
                : Positions.ofDegrees(
                        text::error, number(fields, first), number(fields, first + 1), number(fields, first + 2));
    }

    private double degrees(List<String> fields, int first) {
        double size =
                Math.abs(number(fields, first)) + number(fields, first + 1) / 60 + number(fields, first + 2) / 3600;
        return fields.get(first).startsWith("-") ? -size : size;
    }

    private Vec3 vector(List<String> fields, int x, int y, int z) {
        return new Vec3(number(fields, x), number(fields, y), number(fields, z));
    }

    private double number(List<String> fields, int index) {
        return text.number(fields.get(index), "column " + (index + 1));
    }

    private static List<String> fields(String row) {
        return List.of(SEPARATOR.split(row));
    }
}
