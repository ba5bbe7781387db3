package io.navrig.format.lanelet;

import io.navrig.core.map.Marking;
import io.navrig.format.osm.OsmElement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What Lanelet2's tags mean for a car and its camera. */
final class LaneletTags {
    private static final Set<String> YES = Set.of("yes", "true", "1");
    private static final Set<String> NO = Set.of("no", "false", "0");
    private static final Set<String> FOR_VEHICLES =
            Set.of("", "road", "highway", "play_street", "emergency_lane", "bus_lane", "exit", "road_shoulder");
    private static final Set<String> PAINTED = Set.of("bike_marking", "zig-zag", "keepout");

    private LaneletTags() {}

    /** Empty for a way that is a marking only if it bounds a lane. */
    static Optional<Marking.Kind> kind(OsmElement way) {
        return Optional.ofNullable(
                switch (way.tag("type")) {
                    case "line_thin", "line_thick" -> lineKind(way.tag("subtype"));
                    case "curbstone" -> Marking.Kind.KERB;
                    case "guard_rail", "jersey_barrier", "wall", "fence" -> Marking.Kind.BARRIER;
                    case "road_border" -> Marking.Kind.OTHER;
                    case "virtual" -> Marking.Kind.VIRTUAL;
                    default -> null;
                });
    }

    static Marking.Kind borderKind(OsmElement way) {
        return PAINTED.contains(way.tag("type")) ? Marking.Kind.OTHER : Marking.Kind.VIRTUAL;
    }

    /** The type, and the subtype if there is one. */
    static List<String> words(Marking.Kind kind) {
        return switch (kind) {
            case SOLID -> List.of("line_thin", "solid");
            case DASHED -> List.of("line_thin", "dashed");
            case DOUBLE -> List.of("line_thin", "solid_solid");
            case KERB -> List.of("curbstone");
            case BARRIER -> List.of("guard_rail");
            case OTHER -> List.of("road_border");
            case VIRTUAL -> List.of("virtual");
        };
    }

    /** A lanelet that names its participants is for those alone. */
    static boolean isForVehicles(OsmElement lanelet) {
        List<Map.Entry<String, String>> named = lanelet.tags().entrySet().stream()
                .filter(tag -> tag.getKey().startsWith("participant:"))
                .toList();
        return named.isEmpty()
                ? FOR_VEHICLES.contains(lanelet.tag("subtype"))
                : named.stream()
                        .anyMatch(
                                tag -> tag.getKey().startsWith("participant:vehicle") && YES.contains(tag.getValue()));
    }

    static boolean isOneWay(OsmElement lanelet) {
        return !NO.contains(lanelet.tags().getOrDefault("one_way:vehicle", lanelet.tag("one_way")));
    }

    private static Marking.Kind lineKind(String subtype) {
        return switch (subtype) {
            case "solid" -> Marking.Kind.SOLID;
            case "dashed" -> Marking.Kind.DASHED;
            case "solid_solid", "solid_dashed", "dashed_solid" -> Marking.Kind.DOUBLE;
            default -> Marking.Kind.OTHER;
        };
    }
}
