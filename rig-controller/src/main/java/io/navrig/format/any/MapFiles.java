package io.navrig.format.any;

import io.navrig.format.DataFile;
import io.navrig.format.lanelet.LaneletFile;
import io.navrig.format.osm.MapFile;
import io.navrig.format.osm.OsmXml;
import io.navrig.format.osm.RoadFile;
import io.navrig.input.Damage;
import io.navrig.input.InputException;
import io.navrig.input.Salvage;
import java.nio.file.Path;
import java.util.Optional;

/** Tells a road map from a Lanelet2 map. Their heads are alike, so it may take the whole file. */
public final class MapFiles {
    private boolean anyHighway;

    private MapFiles() {}

    /** Lanes are often drawn over OpenStreetMap's roads, so a file with both is a Lanelet2 map. */
    public static MapFile open(Path file) {
        if (!OsmXml.claims(file)) {
            throw new InputException(file, "not a Lanelet2 map or one of OpenStreetMap, whose root element is <osm>");
        }
        // Whoever reads the map tells of its damage.
        Salvage silent = new Salvage(new Damage(), _ -> {});
        MapFiles scan = new MapFiles();
        boolean lanes = OsmXml.anyMatch(file, silent, element -> {
            scan.anyHighway |=
                    "way".equals(element.name()) && !element.tag("highway").isEmpty();
            return LaneletFile.isSureSign(element);
        });
        return lanes || !scan.anyHighway ? new LaneletFile(file) : new RoadFile(file);
    }

    static Optional<DataFile> recognise(Path file) {
        return OsmXml.claims(file) ? Optional.of(open(file)) : Optional.empty();
    }
}
