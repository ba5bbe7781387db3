package io.navrig.format.lanelet;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.map.Lane;
import io.navrig.core.map.LaneMap;
import io.navrig.core.map.Marking;
import io.navrig.format.osm.OsmElement;
import io.navrig.format.osm.OsmXml;
import io.navrig.input.InputException;
import io.navrig.input.Salvage;
import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One reading of a Lanelet2 file. Elements may come in any order, so they are joined up at its end. */
final class LaneletReader {
    private static final double MAX_HEIGHT_M = 10_000;
    /** Of all markings together, which bounds the size of the map's index. */
    private static final double MAX_LENGTH_M = 50_000_000;

    private final Path file;
    private final Salvage salvage;
    private final Map<String, Geodetic> nodes = new HashMap<>();
    private final Map<String, OsmElement> ways = new LinkedHashMap<>();
    private final List<OsmElement> lanelets = new ArrayList<>();
    private final Map<String, Long> counts = new LinkedHashMap<>();
    private final List<Marking> markings = new ArrayList<>();
    private final Map<String, Optional<Integer>> markingByWay = new HashMap<>();
    private long references;
    private double lengthM;

    LaneletReader(Path file, Salvage salvage) {
        this.file = file;
        this.salvage = salvage;
        List.of("nodes", "ways", "lanelets", "areas", "regulatory_elements").forEach(key -> counts.put(key, 0L));
    }

    LaneMap read() {
        OsmXml.forEach(file, salvage, this::take);
        salvage.finish();
        ways.values().forEach(way -> LaneletTags.kind(way).ifPresent(kind -> marking(way, kind)));
        List<Lane> lanes =
                lanelets.stream().flatMap(each -> lane(each).stream()).toList();
        if (markings.isEmpty()) {
            throw new InputException(
                    file, "there is no lane marking or lanelet in it, as Lanelet2 has, and no road of OpenStreetMap");
        }
        return new LaneMap(markings, lanes);
    }

    /** Of the file's elements, whether or not the map has a use for them. */
    Map<String, Long> counts() {
        return counts;
    }

    private void take(OsmElement element) {
        references += element.members().size() + 1;
        if (nodes.size() > LaneMap.MAX_POINTS || references > 4L * LaneMap.MAX_POINTS) {
            throw tooLarge();
        }
        if ("node".equals(element.name())) {
            count("nodes");
            position(element).ifPresent(position -> keep(nodes, element, position));
        } else if ("way".equals(element.name())) {
            count("ways");
            keep(ways, element, element);
        } else if ("lanelet".equals(element.tag("type"))) {
            count("lanelets");
            if (LaneletTags.isForVehicles(element)) {
                lanelets.add(element);
            }
        } else if ("multipolygon".equals(element.tag("type"))) {
            count("areas");
        } else if ("regulatory_element".equals(element.tag("type"))) {
            count("regulatory_elements");
        }
    }

    private void count(String key) {
        counts.merge(key, 1L, Long::sum);
    }

    private <T> void keep(Map<String, T> byId, OsmElement element, T value) {
        if (element.attribute("id").isEmpty()) {
            bad(element, "elements without an id", "has no id");
        } else if (byId.putIfAbsent(element.attribute("id"), value) != null) {
            throw new InputException(file, element.line(), "there is already a " + element.title());
        }
    }

    private Optional<Geodetic> position(OsmElement node) {
        double latDeg = TextFile.parseNumber(node.attribute("lat")).orElse(Double.NaN);
        double lonDeg = TextFile.parseNumber(node.attribute("lon")).orElse(Double.NaN);
        if (!(Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 180)) {
            bad(
                    node,
                    "nodes without a valid position",
                    "has lat " + Wording.quote(node.attribute("lat")) + " and lon "
                            + Wording.quote(node.attribute("lon")) + ", which must be degrees"
                            + (node.tag("local_x").isEmpty() ? "" : "; local_x and local_y are not read"));
            return Optional.empty();
        }
        salvage.good();
        double heightM = TextFile.parseNumber(node.tag("ele")).orElse(Double.NaN);
        boolean sound = Math.abs(heightM) <= MAX_HEIGHT_M;
        if (!sound && !node.tag("ele").isEmpty()) {
            bad(node, "heights that cannot be read", "has the ele " + Wording.quote(node.tag("ele")));
        }
        return Optional.of(Geodetic.ofDegrees(latDeg, lonDeg, sound ? heightM : Double.NaN));
    }

    private Optional<Lane> lane(OsmElement lanelet) {
        Optional<Integer> left = border(lanelet, "left");
        Optional<Integer> right = border(lanelet, "right");
        if (left.isEmpty() || right.isEmpty() || left.equals(right)) {
            bad(lanelet, "lanelets without two sound borders", "needs one left way and one right way");
            return Optional.empty();
        }
        return Optional.of(new Lane(left.get(), right.get(), LaneletTags.isOneWay(lanelet)));
    }

    private Optional<Integer> border(OsmElement lanelet, String role) {
        List<OsmElement.Member> members = lanelet.members().stream()
                .filter(member -> member.role().equals(role))
                .toList();
        OsmElement way = members.size() == 1 ? ways.get(members.getFirst().ref()) : null;
        return way == null ? Optional.empty() : marking(way, LaneletTags.borderKind(way));
    }

    /** Its index. A way that is a marking already keeps its kind. */
    private Optional<Integer> marking(OsmElement way, Marking.Kind kind) {
        return markingByWay.computeIfAbsent(
                way.attribute("id"),
                _ -> points(way).map(points -> {
                    markings.add(new Marking(kind, points));
                    return markings.size() - 1;
                }));
    }

    private Optional<List<Geodetic>> points(OsmElement way) {
        List<Geodetic> points = new ArrayList<>();
        for (OsmElement.Member member : way.members()) {
            Geodetic point = nodes.get(member.ref());
            if (point == null) {
                bad(way, "ways with a missing node", "needs node " + Wording.quote(member.ref()));
                return Optional.empty();
            }
            double stepM = points.isEmpty()
                    ? 0
                    : new Geodetic(point.latRad(), point.lonRad(), 0).horizontalDistanceM(points.getLast());
            if (stepM > LaneMap.MAX_SEGMENT_M) {
                bad(way, "ways with a step of over 10 km", "leaps to node " + Wording.quote(member.ref()));
                return Optional.empty();
            }
            lengthM += stepM;
            points.add(point);
        }
        if (lengthM > MAX_LENGTH_M) {
            throw tooLarge();
        }
        if (points.size() < 2) {
            bad(way, "ways of fewer than two nodes", "is no line");
            return Optional.empty();
        }
        return Optional.of(points);
    }

    private void bad(OsmElement element, String cause, String complaint) {
        salvage.bad(element.line(), cause, new InputException(file, element.line(), element.title() + " " + complaint));
    }

    private InputException tooLarge() {
        return new InputException(
                file,
                "a map may have " + LaneMap.MAX_POINTS + " nodes, four times as many elements and references, and "
                        + Math.round(MAX_LENGTH_M / 1000) + " km of markings at most");
    }
}
