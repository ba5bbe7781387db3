package io.navrig.format.osm;

import io.navrig.core.road.Road;
import io.navrig.core.road.RoadNetwork;
import io.navrig.input.Damage;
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
import java.util.OptionalLong;
import java.util.function.Consumer;

/** One reading of a road map. It finds the roads and then their nodes, so the order of elements is free and the rest of a map costs no memory. */
final class RoadReader {
    private static final double MAX_STEP_M = 50_000;

    private final Path file;
    private final Salvage salvage;
    private final Consumer<String> notices;
    private final Map<Long, Way> ways = new LinkedHashMap<>();
    /** Those that roads need; empty until found. */
    private final Map<Long, Optional<Road.Node>> nodes = new HashMap<>();

    private final List<Road> roads = new ArrayList<>();
    private long allNodes;
    private long allWays;
    private long references;

    /** The id is the one to report, which is not the element's own in a map that navrig wrote. */
    private record Way(long id, long line, List<Long> nodes, boolean oneWay) {}

    RoadReader(Path file, Damage damage, Consumer<String> notices) {
        this.file = file;
        this.notices = notices;
        salvage = new Salvage(damage, notices);
    }

    List<Road> read() {
        OsmXml.forEach(file, salvage, this::takeFirst);
        // The first pass has told of a file that is cut short.
        OsmXml.forEach(file, new Salvage(new Damage(), _ -> {}), this::takeNode);
        salvage.finish();
        if (ways.isEmpty()) {
            throw new InputException(file, "there is no road in it that a car may drive");
        }
        if (nodes.values().stream().noneMatch(Optional::isPresent)) {
            throw new InputException(
                    file, "its roads have no nodes; from Overpass, ask for them with '(._;>;); out;' or 'out geom;'");
        }
        ways.values().forEach(this::lay);
        if (roads.isEmpty()) {
            throw new InputException(file, "none of its roads has two sound nodes in a row");
        }
        return roads;
    }

    long allNodes() {
        return allNodes;
    }

    long allWays() {
        return allWays;
    }

    private void takeFirst(OsmElement element) {
        if ("node".equals(element.name())) {
            allNodes++;
        } else if ("way".equals(element.name())) {
            allWays++;
            if (RoadTags.isForCars(element)) {
                takeRoad(element);
            }
        } else if ("remark".equals(element.name())) {
            notices.accept(new InputException(
                            file,
                            element.line(),
                            "Overpass left a remark here, as it does when a query fails; the map may lack roads")
                    .getMessage());
        }
    }

    private void takeRoad(OsmElement element) {
        OptionalLong id = id(element.attribute("id"));
        List<Long> refs = element.members().stream()
                .flatMapToLong(member -> id(member.ref()).stream())
                .boxed()
                .toList();
        if (id.isEmpty() || refs.size() < element.members().size()) {
            bad(
                    element.line(),
                    "roads with an id that is no whole number",
                    element.title() + " needs a whole number for its id and for each ref");
            return;
        }
        salvage.good();
        references += refs.size() + 1;
        if (references > RoadNetwork.MAX_POINTS) {
            throw new InputException(
                    file,
                    element.line(),
                    "a map's roads may have " + RoadNetwork.MAX_POINTS
                            + " points at most; cut out the area of the drive, as 'osmium extract' does");
        }
        RoadTags.Traffic traffic = RoadTags.traffic(element);
        Way way = new Way(
                id(element.tag(RoadFile.WAY_TAG)).orElse(id.getAsLong()),
                element.line(),
                traffic == RoadTags.Traffic.BACKWARD ? refs.reversed() : refs,
                traffic != RoadTags.Traffic.BOTH_WAYS);
        Way twin = ways.putIfAbsent(id.getAsLong(), way);
        if (twin != null && (!twin.nodes().equals(way.nodes()) || twin.oneWay() != way.oneWay())) {
            throw repeated(element.line(), element.title());
        }
        for (int i = 0; i < refs.size(); i++) {
            OsmElement.Member member = element.members().get(i);
            nodes.putIfAbsent(refs.get(i), Optional.empty());
            if (!member.lat().isEmpty()) {
                place(refs.get(i), member.lat(), member.lon(), element.line());
            }
        }
    }

    private void takeNode(OsmElement element) {
        OptionalLong id = id(element.attribute("id"));
        if ("node".equals(element.name()) && id.isPresent() && nodes.containsKey(id.getAsLong())) {
            place(id.getAsLong(), element.attribute("lat"), element.attribute("lon"), element.line());
        }
    }

    private void place(long id, String lat, String lon, long line) {
        Road.Node node = new Road.Node(
                id,
                TextFile.parseNumber(lat).orElse(Double.NaN),
                TextFile.parseNumber(lon).orElse(Double.NaN));
        if (!(Math.abs(node.latDeg()) <= 90 && Math.abs(node.lonDeg()) <= 180)) {
            bad(
                    line,
                    "nodes without a valid position",
                    "node " + id + " has lat " + Wording.quote(lat) + " and lon " + Wording.quote(lon)
                            + ", which must be degrees");
        } else if (node(id).filter(twin -> !twin.equals(node)).isPresent()) {
            throw repeated(line, "node " + id);
        } else {
            nodes.put(id, Optional.of(node));
        }
    }

    /** A way is cut where it lacks a node, as at the edge of an extract. To join the two sides would invent a road. */
    private void lay(Way way) {
        List<Road.Node> run = new ArrayList<>();
        for (long ref : way.nodes()) {
            Optional<Road.Node> node = node(ref);
            if (node.isEmpty()) {
                bad(way.line(), "points of roads whose node is missing", "way " + way.id() + " needs node " + ref);
                finish(way, run);
            } else if (run.isEmpty() || run.getLast().id() != ref) {
                if (!run.isEmpty()
                        && run.getLast()
                                        .position()
                                        .horizontalDistanceM(node.get().position())
                                > MAX_STEP_M) {
                    bad(way.line(), "steps of over 50 km in a road", "way " + way.id() + " leaps to node " + ref);
                    finish(way, run);
                }
                run.add(node.get());
            }
        }
        finish(way, run);
        if (way.nodes().size() < 2) {
            bad(way.line(), "roads of fewer than two nodes", "way " + way.id() + " is no line");
        }
    }

    private void finish(Way way, List<Road.Node> run) {
        if (run.size() > 1) {
            roads.add(new Road(way.id(), run, way.oneWay()));
        }
        run.clear();
    }

    private Optional<Road.Node> node(long id) {
        return nodes.getOrDefault(id, Optional.empty());
    }

    private static OptionalLong id(String text) {
        try {
            return text.isEmpty() ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(text));
        } catch (NumberFormatException _) {
            return OptionalLong.empty();
        }
    }

    private void bad(long line, String cause, String complaint) {
        salvage.bad(line, cause, new InputException(file, line, complaint));
    }

    private InputException repeated(long line, String title) {
        return new InputException(
                file,
                line,
                "there is already a " + title + ", which differs; a map may hold only one version of each element");
    }
}
