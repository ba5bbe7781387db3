package io.navrig.format.products;

import io.navrig.core.precise.Products;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Damage;
import io.navrig.input.InputException;
import io.navrig.input.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.orekit.models.earth.displacement.OceanLoadingCoefficients;
import org.orekit.models.earth.displacement.OceanLoadingCoefficientsBlqParser;

/** The files that say how the ground moves: ocean loading in BLQ, and the pole in the IGS's ERP format, version 2. */
final class EarthFiles {
    private static final Pattern SITE = Pattern.compile("\\$\\$ *([^,]*?)(?:,.*)? *lon/lat: *(\\S+) +(\\S+).*");
    private static final Pattern POLE = Pattern.compile(" *(\\d{5}\\.\\d+) +(-?\\d+) +(-?\\d+) .*");
    private static final double MJD_OF_GPS_EPOCH = 44_244;
    private static final double MJD_OF_2000 = 51_544.5;
    private static final double DAY_S = 86_400;
    private static final double MICRO = 1e-6;
    private static final int MAX_DAYS = 100_000;

    private EarthFiles() {}

    static List<OceanLoadingCoefficients> loading(Path file, Damage damage) {
        try (TextFile text = new TextFile(file, damage)) {
            List<OceanLoadingCoefficients> sites = OrekitFeed.parse(
                    text,
                    "BLQ",
                    line -> SITE.matcher(line).replaceFirst("\\$\\$ $1, lon/lat: $2 $3 0"),
                    new OceanLoadingCoefficientsBlqParser()::parse);
            if (sites.isEmpty()) {
                throw new InputException(file, "this BLQ file has no site whose comment gives its 'lon/lat:'");
            }
            return sites;
        }
    }

    /** The secular pole is that of the IERS Conventions as revised in 2018. */
    static NavigableMap<GpsTime, Products.Wobble> wobbles(Path file, Damage damage) {
        NavigableMap<GpsTime, Products.Wobble> wobbles = new TreeMap<>();
        try (TextFile text = new TextFile(file, damage)) {
            text.forEach(line -> {
                Matcher parts = POLE.matcher(line);
                if (parts.matches()) {
                    double mjd = Double.parseDouble(parts.group(1));
                    double years = (mjd - MJD_OF_2000) / 365.25;
                    wobbles.put(
                            GpsTime.ofWeek(0, (mjd - MJD_OF_GPS_EPOCH) * DAY_S),
                            new Products.Wobble(
                                    Double.parseDouble(parts.group(2)) * MICRO - (0.0550 + 0.001677 * years),
                                    (0.3205 + 0.003460 * years) - Double.parseDouble(parts.group(3)) * MICRO));
                } else if (!wobbles.isEmpty() && !line.isBlank()) {
                    damage.atLine(text.lineNumber(), "lines without a day and a pole");
                }
                if (wobbles.size() > MAX_DAYS) {
                    throw text.error("an ERP file may have " + MAX_DAYS + " records at most");
                }
            });
        }
        if (wobbles.isEmpty()) {
            throw new InputException(file, "this ERP file has no line with a day and a pole");
        }
        return wobbles;
    }
}
