package io.navrig.core.map;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The points of one marking as a survey finds them, in the frame of the first. */
final class Trail {
    private static final double LEAST_STEP_M = 0.3;
    private static final int LEAST_POINTS = 6;
    /** It takes this many more points of another type than of the present one to end a marking. */
    private static final int POINTS_TO_CHANGE = 6;

    private static final int RECENT = 3;
    private static final List<Marking.Kind> KINDS =
            List.of(Marking.Kind.SOLID, Marking.Kind.DASHED, Marking.Kind.DOUBLE, Marking.Kind.OTHER);

    private final LocalFrame frame;
    private final List<Vec3> pointsM = new ArrayList<>();
    private final List<Sighted> sighted = new ArrayList<>();

    /**
     * A point of a marking.
     *
     * @param directionRad anticlockwise from east
     * @param hasHeight false if the position's height only stands in
     */
    record Sighted(Geodetic position, boolean hasHeight, double directionRad, Marking.Kind kind) {}

    Trail(Sighted first) {
        frame = new LocalFrame(first.position());
        pointsM.add(Vec3.ZERO);
        sighted.add(first);
    }

    Sighted last() {
        return sighted.getLast();
    }

    int size() {
        return pointsM.size();
    }

    double spanM() {
        return pointsM.getLast().normXy();
    }

    /** Where a point is, ahead of the end and to the left of the arc that the last few points lead on in. */
    Vec3 offsetM(Sighted point) {
        int recent = Math.min(RECENT, size());
        double leftM = 0;
        for (int i = size() - recent; i < size(); i++) {
            leftM += offsetM(i, point).y() / recent;
        }
        return new Vec3(offsetM(size() - 1, point).x(), leftM, 0);
    }

    /** A vehicle that stands or backs adds nothing. */
    void add(Sighted point) {
        if (offsetM(point).x() >= LEAST_STEP_M) {
            pointsM.add(frame.offsetEnuM(point.position()));
            sighted.add(point);
        }
    }

    /** One for each stretch of one type. None if it is too short to be more than a stray detection. */
    List<Marking> markings(double toleranceM) {
        List<Marking> markings = new ArrayList<>();
        int[] kinds = likeliestKinds();
        boolean hasHeights = sighted.stream().allMatch(Sighted::hasHeight);
        int first = 0;
        for (int i = 1; i < size() && size() >= LEAST_POINTS; i++) {
            if (i == size() - 1 || kinds[i] != kinds[first]) {
                markings.add(new Marking(
                        KINDS.get(kinds[first]),
                        Polyline.fit(pointsM.subList(first, i + 1), toleranceM).stream()
                                .map(frame::positionAt)
                                .map(point ->
                                        hasHeights ? point : new Geodetic(point.latRad(), point.lonRad(), Double.NaN))
                                .toList()));
                first = i;
            }
        }
        return markings;
    }

    private Vec3 offsetM(int index, Sighted point) {
        double fromRad = sighted.get(index).directionRad();
        double chordRad = fromRad + Math.IEEEremainder(point.directionRad() - fromRad, 2 * Math.PI) / 2;
        return frame.offsetEnuM(point.position()).minus(pointsM.get(index)).turnedAboutZ(-chordRad);
    }

    /** Viterbi's path, at a cost of one for each point that it takes for misread. */
    private int[] likeliestKinds() {
        int[][] costs = new int[size() + 1][KINDS.size()];
        for (int i = 0; i < size(); i++) {
            int changed = costs[i][cheapest(costs[i])] + POINTS_TO_CHANGE;
            for (int kind = 0; kind < KINDS.size(); kind++) {
                costs[i + 1][kind] = Math.min(costs[i][kind], changed)
                        + (KINDS.get(kind) == sighted.get(i).kind() ? 0 : 1);
            }
        }
        int[] kinds = new int[size()];
        int kind = cheapest(costs[size()]);
        for (int i = size() - 1; i >= 0; i--) {
            kinds[i] = kind;
            int best = cheapest(costs[i]);
            kind = costs[i][kind] <= costs[i][best] + POINTS_TO_CHANGE ? kind : best;
        }
        return kinds;
    }

    private static int cheapest(int[] costs) {
        return IntStream.range(0, costs.length)
                .boxed()
                .min(Comparator.comparingInt(i -> costs[i]))
                .orElseThrow();
    }
}
