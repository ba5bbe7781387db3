package io.navrig.format.track;

import io.navrig.core.geo.Geodetic;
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

    private TrackWriter() {}

    /** Returns the number of rows. */
    public static long write(Source<TrackPoint> points, Writer out) throws IOException {
        out.write(String.join(",", COLUMNS) + "\n");
        long rows = 0;
        for (TrackPoint point = points.next(); point != null; point = points.next()) {
            GpsTime time = point.time().roundedTo(1000);
            Geodetic position = point.position();
            out.write(String.format(
                    Locale.ROOT,
                    "%d,%.6f,%.9f,%.9f,%s,%s\n",
                    time.week(),
                    time.towS(),
                    position.latDeg(),
                    position.lonDeg(),
                    known(position.heightM()),
                    known(point.hplM().orElse(Double.NaN))));
            rows++;
        }
        out.flush();
        return rows;
    }

    private static String known(double metres) {
        return Double.isNaN(metres) ? "" : String.format(Locale.ROOT, "%.4f", metres);
    }
}
