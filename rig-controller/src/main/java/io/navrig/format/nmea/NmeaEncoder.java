package io.navrig.format.nmea;

import io.navrig.core.estimate.Solution;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.FixSample;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import java.io.ByteArrayOutputStream;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** A receiver's output for one epoch. */
public final class NmeaEncoder {
    private static final long MINUTE_STEPS = 1_000_000;
    /** A fix in a drive has no count of satellites and no DOP, yet devices refuse one that lacks them. */
    private static final String NOMINAL_QUALITY = "1,12,1.0";

    private static final String NOMINAL_DOPS = "1.8,1.0,1.5";
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("ddMMyy", Locale.ROOT);

    private static final DateTimeFormatter LONG_DATE = DateTimeFormatter.ofPattern("dd,MM,uuuu", Locale.ROOT);

    private NmeaEncoder() {}

    /** RMC, VTG, GST if there is a covariance, GGA, GSA and ZDA, for a device that takes positions. The talker is such as GP. */
    public static byte[] epoch(FixSample fix, String talker) {
        UtcTime utc = utc(fix.time());
        String time = clock(utc);
        boolean valid = fix.position().isPresent();
        String place = fix.position().map(NmeaEncoder::place).orElse(",,,");
        double heightM = fix.position().map(Geodetic::heightM).orElse(Double.NaN);
        Optional<Vec3> velocity = fix.velocityEnuMps().filter(enuMps -> valid && Double.isFinite(enuMps.normXy()));
        String mode = valid ? "A" : "N";
        return sentences(
                String.join(
                        ",",
                        talker + "RMC",
                        time,
                        valid ? "A" : "V",
                        place,
                        velocity.map(NmeaEncoder::motion).orElse(","),
                        DATE.format(utc.date()),
                        "",
                        "",
                        mode),
                String.join(
                        ",", talker + "VTG", velocity.map(NmeaEncoder::track).orElse(",T,,M,,N,,K"), mode),
                fix.covariance()
                        .filter(_ -> valid)
                        .map(stated -> errors(talker, utc, stated))
                        .orElse(""),
                String.join(
                        ",",
                        talker + "GGA",
                        time,
                        place,
                        valid ? NOMINAL_QUALITY : "0,00,",
                        Double.isNaN(heightM) ? ",M,,M,," : String.format(Locale.ROOT, "%.3f,M,0.0,M,,", heightM)),
                talker + "GSA,A," + (!valid ? 1 : Double.isNaN(heightM) ? 2 : 3) + ",".repeat(13)
                        + (valid ? NOMINAL_DOPS : ",,"),
                String.join(",", talker + "ZDA", time, LONG_DATE.format(utc.date()), "00", "00"));
    }

    /** RMC, GGA, what there is of the heading, the covariance and a doubt about the lane, and the protection level. */
    public static byte[] fix(Solution solution) {
        UtcTime utc = utc(solution.time());
        Geodetic position = solution.position();
        String place = place(position);
        boolean reckoned = solution.satellitesUsed() == 0;
        String status = solution.alert() ? "U" : solution.hplM().isPresent() ? "S" : "C";
        // Rounded up, so that the level on the wire never claims more than the estimator did.
        String level = solution.hplM().isPresent()
                ? String.format(Locale.ROOT, "%.2f", Math.ceil(solution.hplM().getAsDouble() * 100) / 100)
                : "";
        return sentences(
                String.join(
                        ",",
                        "GNRMC",
                        clock(utc),
                        "A",
                        place,
                        solution.velocityEnuMps().map(NmeaEncoder::motion).orElse(","),
                        DATE.format(utc.date()),
                        "",
                        "",
                        reckoned ? "E" : "A",
                        status),
                // There is no geoid model here: the altitude is ellipsoidal, and the zero separation says so.
                String.format(
                        Locale.ROOT,
                        "GNGGA,%s,%s,%d,%02d,,%.3f,M,0.0,M,,",
                        clock(utc),
                        place,
                        reckoned ? 6 : 1,
                        solution.satellitesUsed(),
                        position.heightM()),
                solution.headingRad().isPresent()
                        ? heading(solution.headingRad().getAsDouble())
                        : "",
                solution.covariance().map(stated -> errors("GN", utc, stated)).orElse(""),
                solution.laneAmbiguous() ? String.join(",", NmeaSentences.PROTECTION_LEVEL, "LN", clock(utc), "V") : "",
                String.join(
                        ",", NmeaSentences.PROTECTION_LEVEL, "PL", clock(utc), level, solution.alert() ? "V" : "A"));
    }

    public static byte[] noFix(GpsTime time) {
        UtcTime utc = utc(time);
        return sentences(
                "GNRMC," + clock(utc) + ",V,,,,,,," + DATE.format(utc.date()) + ",,,N,U",
                "GNGGA," + clock(utc) + ",,,,,0,00,,,M,,M,,");
    }

    private static String heading(double rad) {
        return String.format(
                Locale.ROOT, "GNHDT,%.3f,T", Math.floorMod(Math.round(Math.toDegrees(rad) * 1000), 360_000L) / 1000.0);
    }

    private static String errors(String talker, UtcTime utc, LevelCovariance stated) {
        return String.format(
                Locale.ROOT,
                "%sGST,%s,,%.4f,%.4f,%.2f,%.4f,%.4f,",
                talker,
                clock(utc),
                stated.majorSigmaM(),
                stated.minorSigmaM(),
                Math.toDegrees(stated.bearingRad()),
                Math.sqrt(stated.northM2()),
                Math.sqrt(stated.eastM2()));
    }

    /** An empty body is left out. */
    private static byte[] sentences(String... bodies) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Arrays.stream(bodies)
                .filter(body -> !body.isEmpty())
                .map(NmeaSentences::wrap)
                .forEach(bytes::writeBytes);
        return bytes.toByteArray();
    }

    private static UtcTime utc(GpsTime time) {
        return UtcTime.of(time.roundedTo(1_000_000));
    }

    private static String clock(UtcTime utc) {
        return String.format(Locale.ROOT, "%02d%02d%06.3f", utc.hour(), utc.minute(), utc.second());
    }

    private static String place(Geodetic position) {
        return angle(position.latDeg(), 2, "NS") + "," + angle(position.lonDeg(), 3, "EW");
    }

    private static String motion(Vec3 enuMps) {
        return String.format(Locale.ROOT, "%.3f,%.1f", enuMps.normXy() / NmeaFields.MPS_PER_KNOT, courseDeg(enuMps));
    }

    private static String track(Vec3 enuMps) {
        double speedMps = enuMps.normXy();
        return String.format(
                Locale.ROOT,
                "%.1f,T,,M,%.3f,N,%.3f,K",
                courseDeg(enuMps),
                speedMps / NmeaFields.MPS_PER_KNOT,
                speedMps * 3.6);
    }

    private static double courseDeg(Vec3 enuMps) {
        return Math.floorMod(Math.round(Math.toDegrees(Math.atan2(enuMps.x(), enuMps.y())) * 10), 3600L) / 10.0;
    }

    /** Rounds once and then splits, so that the minutes never read 60. */
    private static String angle(double degrees, int degreeDigits, String hemispheres) {
        long steps = Math.round(Math.abs(degrees) * 60 * MINUTE_STEPS);
        return String.format(
                Locale.ROOT,
                "%0" + degreeDigits + "d%02d.%06d,%c",
                steps / (60 * MINUTE_STEPS),
                steps / MINUTE_STEPS % 60,
                steps % MINUTE_STEPS,
                hemispheres.charAt(degrees < 0 ? 1 : 0));
    }
}
