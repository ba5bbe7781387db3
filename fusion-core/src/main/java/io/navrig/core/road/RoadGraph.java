package io.navrig.core.road;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Stream;

/** The links of a network, and how they join. */
final class RoadGraph {
    private final List<Link> links = new ArrayList<>();
    private final Map<Long, List<Link>> linksAtEnd = new HashMap<>();

    private record Reached(long node, double distanceM) {}

    RoadGraph(List<Road> roads) {
        Set<Long> seen = new HashSet<>();
        Set<Long> shared = new HashSet<>();
        for (Road road : roads) {
            road.nodes().stream().map(Road.Node::id).filter(id -> !seen.add(id)).forEach(shared::add);
        }
        for (Road road : roads) {
            List<Road.Node> nodes = road.nodes();
            int first = 0;
            for (int i = 1; i < nodes.size(); i++) {
                if (i == nodes.size() - 1 || shared.contains(nodes.get(i).id())) {
                    add(new Link(road, nodes.subList(first, i + 1)));
                    first = i;
                }
            }
        }
    }

    List<Link> links() {
        return Collections.unmodifiableList(links);
    }

    List<Road.Node> junctions() {
        return links.stream()
                .flatMap(link -> Stream.of(link.nodes().getFirst(), link.nodes().getLast()))
                .filter(node -> at(node.id()).size() > 2)
                .distinct()
                .toList();
    }

    /** By road from a place on a link to the nearer end of each link within the limit. One-way roads are obeyed, except within the slack. */
    Map<Link, Double> distancesM(Link link, double alongM, double slackM, double limitM) {
        Map<Link, Double> found = new HashMap<>(Map.of(link, 0.0));
        Set<Long> done = new HashSet<>();
        Queue<Reached> open = new PriorityQueue<>(Comparator.comparingDouble(Reached::distanceM));
        open.add(new Reached(link.end(true), link.lengthM() - alongM));
        if (!link.road().oneWay() || alongM <= slackM) {
            open.add(new Reached(link.end(false), alongM));
        }
        for (Reached next = open.poll(); next != null && next.distanceM() <= limitM; next = open.poll()) {
            for (Link onward : done.add(next.node()) ? at(next.node()) : List.<Link>of()) {
                double beyondM = next.distanceM() + onward.lengthM();
                boolean legal = !onward.road().oneWay() || onward.end(false) == next.node();
                if (legal || next.distanceM() <= slackM) {
                    found.putIfAbsent(onward, next.distanceM());
                }
                if (legal || beyondM <= slackM) {
                    open.add(new Reached(farEnd(onward, next.node()), beyondM));
                }
            }
        }
        return found;
    }

    /** Whether a junction or a dead end lies within a distance by road. Where one way merely continues another there is neither. */
    boolean hasJunctionWithin(Link link, double alongM, double limitM) {
        return endsWithin(link, link.end(false), limitM - alongM)
                || endsWithin(link, link.end(true), limitM - (link.lengthM() - alongM));
    }

    private boolean endsWithin(Link start, long startEnd, double beyondM) {
        Link link = start;
        long node = startEnd;
        double leftM = beyondM;
        while (leftM >= 0) {
            List<Link> meeting = at(node);
            if (meeting.size() != 2) {
                return true;
            }
            link = meeting.get(meeting.getFirst().equals(link) ? 1 : 0);
            node = farEnd(link, node);
            // A ring that nothing joins leads back to the start.
            leftM = link.equals(start) ? -1 : leftM - link.lengthM();
        }
        return false;
    }

    private void add(Link link) {
        links.add(link);
        linksAtEnd.computeIfAbsent(link.end(false), _ -> new ArrayList<>(2)).add(link);
        linksAtEnd.computeIfAbsent(link.end(true), _ -> new ArrayList<>(2)).add(link);
    }

    private List<Link> at(long node) {
        return linksAtEnd.getOrDefault(node, List.of());
    }

    private static long farEnd(Link link, long node) {
        return link.end(link.end(false) == node);
    }
}
