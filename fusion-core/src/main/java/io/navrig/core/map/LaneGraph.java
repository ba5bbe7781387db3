package io.navrig.core.map;

import io.navrig.core.geo.Vec3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;

/** Which lanes continue which. As in Lanelet2, one goes on where another has the same two end points. */
final class LaneGraph {
    private final List<Strip> strips;
    private final Map<Gate, List<Entry>> entries = new HashMap<>();

    /** An end of a lane, as one who passes through it sees it. */
    private record Gate(Vec3 leftEcefM, Vec3 rightEcefM) {}

    /** A lane, taken with its traffic or against it. */
    private record Entry(int lane, boolean forward) {}

    private record Exit(Entry from, double travelledM) {}

    LaneGraph(List<Strip> strips) {
        this.strips = strips;
        for (int lane = 0; lane < strips.size(); lane++) {
            for (Entry entry : List.of(new Entry(lane, true), new Entry(lane, false))) {
                Gate behind = exit(new Entry(lane, !entry.forward()));
                entries.computeIfAbsent(new Gate(behind.rightEcefM(), behind.leftEcefM()), _ -> new ArrayList<>(1))
                        .add(entry);
            }
        }
    }

    /** The lanes that traffic goes on into. */
    List<Integer> successors(int lane) {
        return after(new Entry(lane, true)).stream()
                .filter(Entry::forward)
                .map(Entry::lane)
                .toList();
    }

    /**
     * Whether one of the goals can be reached within the distance, ahead or behind, without a change of lane or of
     * direction. So two lanes that fork from a third, or merge into it, do not continue each other.
     */
    boolean reaches(int lane, Strip.Place place, Map<Integer, Strip.Place> goals, double withinM) {
        Strip.Place own = goals.get(lane);
        if (own != null && Math.abs(own.alongM() - place.alongM()) <= withinM) {
            return true;
        }
        Queue<Exit> exits = new PriorityQueue<>(Comparator.comparingDouble(Exit::travelledM));
        exits.add(new Exit(new Entry(lane, true), strips.get(lane).lengthM() - place.alongM()));
        exits.add(new Exit(new Entry(lane, false), place.alongM()));
        Set<Entry> seen = new HashSet<>();
        for (Exit exit = exits.poll(); exit != null && exit.travelledM() <= withinM; exit = exits.poll()) {
            for (Entry next : after(exit.from())) {
                double lengthM = strips.get(next.lane()).lengthM();
                Strip.Place goal = goals.get(next.lane());
                if (goal != null
                        && exit.travelledM() + (next.forward() ? goal.alongM() : lengthM - goal.alongM()) <= withinM) {
                    return true;
                }
                if (seen.add(next)) {
                    exits.add(new Exit(next, exit.travelledM() + lengthM));
                }
            }
        }
        return false;
    }

    private List<Entry> after(Entry entry) {
        return entries.getOrDefault(exit(entry), List.of());
    }

    private Gate exit(Entry entry) {
        Strip strip = strips.get(entry.lane());
        return entry.forward()
                ? new Gate(strip.leftEcefM().getLast(), strip.rightEcefM().getLast())
                : new Gate(strip.rightEcefM().getFirst(), strip.leftEcefM().getFirst());
    }
}
