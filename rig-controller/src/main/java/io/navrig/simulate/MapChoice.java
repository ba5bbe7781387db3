package io.navrig.simulate;

import io.navrig.core.map.LaneMap;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.setup.Maps;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The lane map that a simulated drive's estimators and checks get: none, one of the simulated road, or a file's. */
final class MapChoice {
    private final Setting setting;
    private final Optional<Path> file;
    private final boolean drawn;
    private final double errorM;
    private final List<String> notices = new ArrayList<>();
    private Optional<LaneMap> map;

    /** It must see the scenario before any default of the road is written into it. */
    MapChoice(Setting simulate) {
        boolean wanted = simulate.find("road").isPresent()
                || simulate.find("lane_camera")
                        .filter(camera -> camera.isMapping() || camera.choice("value", VehicleSensors.SWITCH))
                        .isPresent();
        Setting road = simulate.get("road", "").allow(Road.KEYS, "map", "map_error");
        setting = road.get("map", wanted ? "on" : "off");
        file = namesFile(road) ? Optional.of(setting.existingFile()) : Optional.empty();
        drawn = file.isEmpty() && setting.choice("value", VehicleSensors.SWITCH);
        if (!drawn) {
            Itinerary.refuse(road, "is for the map of a simulated road", "map_error");
        }
        if (file.isPresent()) {
            Itinerary.refuse(road, "has no effect on the road of a 'map' file", "lanes", "lane", "markings");
        }
        errorM = drawn ? road.get("map_error", "0.05m").quantity(Dimension.LENGTH, "0m", "0.5m") : 0;
        map = file.map(path -> Maps.read(List.of(path), notices::add)
                .lanes()
                .orElseThrow(() -> setting.error("this is a road map, which has no lanes; give it as '"
                        + RoadMapChoice.KEY + "', beside 'road'")));
    }

    static boolean namesFile(Setting road) {
        return road.find("map")
                .filter(map -> !VehicleSensors.SWITCH.containsKey(map.text().toLowerCase(Locale.ROOT)))
                .isPresent();
    }

    Optional<Path> file() {
        return file;
    }

    /** The map that is the road itself, if there is a file. */
    Optional<LaneMap> given() {
        return file.flatMap(_ -> map);
    }

    List<String> notices() {
        return notices;
    }

    /** A simulated road is drawn at the first call. */
    synchronized Optional<LaneMap> map(Itinerary itinerary, long steps, boolean errorFree) {
        if (drawn && map.isEmpty()) {
            map = Optional.of(RoadMap.of(itinerary, steps, errorFree ? 0 : errorM, setting));
        }
        return map;
    }
}
