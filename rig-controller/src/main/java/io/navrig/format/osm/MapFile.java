package io.navrig.format.osm;

import io.navrig.core.geo.Geodetic;
import io.navrig.format.DataFile;
import io.navrig.input.Damage;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** A map of either kind. */
public interface MapFile extends DataFile {
    /** Counts the damage as well, which takes a reading of the whole file. */
    Map<String, Object> describe(Damage damage, Consumer<String> notices);

    /** The least and greatest latitude and longitude, as {@link #describe} gives them. */
    static Map<String, Object> extent(List<Geodetic> points) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("lat_deg", range(points, Geodetic::latDeg));
        facts.put("lon_deg", range(points, Geodetic::lonDeg));
        return facts;
    }

    private static List<Double> range(List<Geodetic> points, ToDoubleFunction<Geodetic> degrees) {
        DoubleSummaryStatistics all = points.stream().mapToDouble(degrees).summaryStatistics();
        return List.of(Math.rint(all.getMin() * 1e7) / 1e7, Math.rint(all.getMax() * 1e7) / 1e7);
    }
}
