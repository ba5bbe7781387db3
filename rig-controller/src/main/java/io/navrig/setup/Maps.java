package io.navrig.setup;

import io.navrig.core.estimate.Setup;
import io.navrig.core.map.LaneMap;
import io.navrig.core.road.RoadNetwork;
import io.navrig.format.any.MapFiles;
import io.navrig.format.lanelet.LaneletFile;
import io.navrig.format.osm.RoadFile;
import io.navrig.input.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The maps that a user gives for one drive: of lanes, of roads, or one of each. */
public record Maps(Optional<LaneMap> lanes, Optional<RoadNetwork> roads) {
    public static Maps read(List<Path> files, Consumer<String> notices) {
        Map<Boolean, List<Path>> byKind =
                files.stream().collect(Collectors.partitioningBy(file -> MapFiles.open(file) instanceof RoadFile));
        return new Maps(
                only(byKind.getOrDefault(false, List.of()), "lane map").map(file -> LaneletFile.read(file, notices)),
                only(byKind.getOrDefault(true, List.of()), "road map").map(file -> RoadFile.read(file, notices)));
    }

    /** Each takes the place of the set-up's own of its kind. */
    public Setup over(Setup setup) {
        return setup.withMap(lanes.or(setup::map)).withRoads(roads.or(setup::roads));
    }

    private static Optional<Path> only(List<Path> files, String kind) {
        if (files.size() > 1) {
            throw new InputException(
                    files.getLast(), "a drive can have one " + kind + ", and " + files.getFirst() + " is one too");
        }
        return files.stream().findFirst();
    }
}
