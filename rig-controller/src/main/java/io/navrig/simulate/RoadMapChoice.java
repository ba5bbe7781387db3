package io.navrig.simulate;

import io.navrig.core.road.RoadNetwork;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.setup.Maps;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The road map that a simulated drive's estimators get: one drawn along its route, a file's, or none. */
final class RoadMapChoice {
    static final String KEY = "road_map";
    private static final String ERROR = "1m";
    private static final String SIDE_ROADS = "250m";

    private final Optional<Path> file;
    private final Optional<RoadNetwork> roads;
    private final List<String> notices = new ArrayList<>();

    RoadMapChoice(Setting simulate, Course.Plan plan, long steps, boolean errorFree) {
        Optional<Setting> given = simulate.find(KEY);
        Optional<Setting> word = given.filter(setting -> !setting.isMapping());
        file = word.filter(setting ->
                        !VehicleSensors.SWITCH.containsKey(setting.text().toLowerCase(Locale.ROOT)))
                .map(Setting::existingFile);
        if (file.isPresent()) {
            roads = Optional.of(Maps.read(List.of(file.get()), notices::add)
                    .roads()
                    .orElseThrow(
                            () -> simulate.get(KEY).error("this is a Lanelet2 map; give it as 'map' under 'road'")));
        } else if (word.isEmpty() || word.get().choice("value", VehicleSensors.SWITCH)) {
            // Few estimators take roads, so the defaults are not written into every scenario.
            Setting drawing = given.filter(Setting::isMapping)
                    .orElseGet(() -> Setting.ofOption(KEY, ""))
                    .allow("error", "side_roads");
            double errorM = drawing.get("error", ERROR).quantity(Dimension.LENGTH, "0m", "20m");
            Setting spacing = drawing.get("side_roads", SIDE_ROADS);
            int spacingM = "off".equalsIgnoreCase(spacing.text())
                    ? 0
                    : (int) Math.round(spacing.quantity(Dimension.LENGTH, "20m", "100km"));
            roads = Optional.of(new RoadNetwork(
                    () -> CentreLines.of(plan, steps, errorFree ? 0 : errorM, spacingM, given.orElse(simulate))));
        } else {
            roads = Optional.empty();
        }
    }

    Optional<Path> file() {
        return file;
    }

    /** A drawn map is drawn when it is first used. */
    Optional<RoadNetwork> roads() {
        return roads;
    }

    List<String> notices() {
        return notices;
    }
}
