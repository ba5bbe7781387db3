package io.navrig.format.osm;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What OpenStreetMap's tags mean for a car. */
final class RoadTags {
    /** A test track is a raceway. */
    private static final Set<String> FOR_CARS = Set.of(
            "motorway",
            "motorway_link",
            "trunk",
            "trunk_link",
            "primary",
            "primary_link",
            "secondary",
            "secondary_link",
            "tertiary",
            "tertiary_link",
            "unclassified",
            "residential",
            "living_street",
            "service",
            "road",
            "raceway");

    private static final Set<String> BY_LEAVE = Set.of("track", "pedestrian", "busway");
    /** From the narrowest key to the widest. The first that a way has decides. */
    private static final List<String> ACCESS_KEYS = List.of("motorcar", "motor_vehicle", "vehicle", "access");
    /** A private road is open, since proving grounds and works are private. */
    private static final Set<String> CLOSED =
            Set.of("no", "agricultural", "forestry", "agricultural;forestry", "emergency", "psv", "bus");

    private static final Set<String> OPEN = Set.of("yes", "designated", "permissive", "destination", "private");
    private static final List<String> ONE_WAY_KEYS = List.of("oneway:motorcar", "oneway:motor_vehicle", "oneway");

    enum Traffic {
        BOTH_WAYS,
        FORWARD,
        BACKWARD
    }

    private RoadTags() {}

    static boolean isForCars(OsmElement way) {
        String kind = first(way, List.of("highway"));
        boolean open = FOR_CARS.contains(kind)
                ? !CLOSED.contains(first(way, ACCESS_KEYS))
                : BY_LEAVE.contains(kind) && OPEN.contains(first(way, ACCESS_KEYS.subList(0, 2)));
        return open && !"yes".equals(way.tag("area"));
    }

    static Traffic traffic(OsmElement way) {
        return switch (first(way, ONE_WAY_KEYS)) {
            case "yes", "true", "1" -> Traffic.FORWARD;
            case "-1", "reverse" -> Traffic.BACKWARD;
            case "" ->
                "roundabout".equals(way.tag("junction")) || "motorway".equals(way.tag("highway"))
                        ? Traffic.FORWARD
                        : Traffic.BOTH_WAYS;
            default -> Traffic.BOTH_WAYS;
        };
    }

    private static String first(OsmElement way, List<String> keys) {
        return keys.stream()
                .map(way::tag)
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse("")
                .toLowerCase(Locale.ROOT);
    }
}
