package io.navrig.format.track;

import io.navrig.core.estimate.Solution;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.Vec3;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Source;
import io.navrig.input.Wording;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Writes the table of {@code solve}: a track's columns, then whatever else an estimator knows. */
public final class SolutionWriter {
    private static final String HEADER =
            "gps_week,gps_tow_s,lat_deg,lon_deg,height_m,hpl_m,hpl_risk,fault_probabilities,heading_deg,"
                    + "velocity_east_mps,velocity_north_mps,velocity_up_mps,sigma_east_m,sigma_north_m,correlation_en,satellites,alert,lane_ambiguous,way_id,match_score\n";

    private SolutionWriter() {}

    /** Returns the number of rows. */
    public static long write(Source<Solution> solutions, double risk, Writer out) throws IOException {
        out.write(HEADER);
        String writtenRisk = Wording.chance(risk);
        long rows = 0;
        for (Solution solution = solutions.next(); solution != null; solution = solutions.next()) {
            out.write(row(solution, writtenRisk));
            rows++;
        }
        out.flush();
        return rows;
    }

    private static String row(Solution solution, String risk) {
        GpsTime time = solution.time().roundedTo(1000);
        Vec3 velocityMps = solution.velocityEnuMps().orElse(new Vec3(Double.NaN, Double.NaN, Double.NaN));
        LevelCovariance covariance = solution.covariance().orElse(LevelCovariance.circular(Double.NaN));
        double headingDeg = Math.toDegrees(solution.headingRad().orElse(Double.NaN));
        return String.join(
                        ",",
                        Integer.toString(time.week()),
                        fixed(time.towS(), 6),
                        fixed(solution.position().latDeg(), 9),
                        fixed(solution.position().lonDeg(), 9),
                        fixed(solution.position().heightM(), 4),
                        fixed(solution.hplM().orElse(Double.NaN), 4),
                        solution.hplM().isPresent() ? risk : "",
                        new TreeMap<>(solution.faultProbabilities())
                                .entrySet().stream()
                                        .map(each -> each.getKey() + "=" + fixed(each.getValue(), 4))
                                        .collect(Collectors.joining(" ")),
                        fixed(Math.rint(headingDeg * 1e4) / 1e4 % 360, 4),
                        fixed(velocityMps.x(), 4),
                        fixed(velocityMps.y(), 4),
                        fixed(velocityMps.z(), 4),
                        fixed(Math.sqrt(covariance.eastM2()), 4),
                        fixed(Math.sqrt(covariance.northM2()), 4),
                        fixed(covariance.correlation(), 6),
                        Integer.toString(solution.satellitesUsed()),
                        solution.alert() ? "1" : "0",
                        solution.laneAmbiguous() ? "1" : "0",
                        solution.road().map(road -> Long.toString(road.wayId())).orElse(""),
                        solution.road().map(road -> fixed(road.score(), 1)).orElse(""))
                + "\n";
    }

    /** Empty for what is unknown. A format string would take longer than most filters do. */
    private static String fixed(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return "";
        }
        double scaled = value * Math.pow(10, decimals);
        return (Math.abs(scaled) < Long.MAX_VALUE
                        ? BigDecimal.valueOf(Math.round(scaled), decimals)
                        : BigDecimal.valueOf(value))
                .toPlainString();
    }
}
