package io.navrig.format.track;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.time.GpsTime;
import io.navrig.format.TrackPoint;
import io.navrig.input.Source;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;

/** Writes the CSV table that {@code solve} and {@code truth.csv} share. */
public final class TrackWriter {
    static final List<String> COLUMNS = List.of("gps_week", "gps_tow_s", "lat_deg", "lon_deg", "height_m", "hpl_m");

    static final String HEADING = "heading_deg";
    static final List<String> SPREAD = List.of("sigma_east_m", "sigma_north_m", "correlation_en");
    static final String HEADING_SIGMA = "sigma_heading_deg";

    private TrackWriter() {}

    public static void write(Source<TrackPoint> points, Writer out) throws IOException {
        out.write(String.join(",", COLUMNS) + "," + HEADING + "," + String.join(",", SPREAD) + "," + HEADING_SIGMA
                + "\n");
        for (TrackPoint point = points.next(); point != null; point = points.next()) {
            out.write(row(point) + "," + known(degrees(point.headingRad().orElse(Double.NaN))) + ","
                    + uncertainty(point) + "\n");
        }
        out.flush();
    }

    static String row(TrackPoint point) {
        GpsTime time = point.time().roundedTo(1000);
        Geodetic position = point.position();
        return String.format(
                Locale.ROOT,
                "%d,%.6f,%.9f,%.9f,%s,%s",
                time.week(),
                time.towS(),
                position.latDeg(),
                position.lonDeg(),
                known(position.heightM()),
                known(point.hplM().orElse(Double.NaN)));
    }

    private static String uncertainty(TrackPoint point) {
        LevelCovariance level = point.covariance().orElse(LevelCovariance.circular(Double.NaN));
        return String.join(
                ",",
                known(Math.sqrt(level.eastM2())),
                known(Math.sqrt(level.northM2())),
                known(Math.clamp(level.correlation(), -1, 1)),
                known(Math.toDegrees(point.headingSigmaRad().orElse(Double.NaN))));
    }

    private static double degrees(double headingRad) {
        double degrees = Math.rint(Math.toDegrees(headingRad) * 1e4) / 1e4;
        return degrees - 360 * Math.floor(degrees / 360);
    }

    private static String known(double value) {
        return Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%.4f", value);
    }
}
