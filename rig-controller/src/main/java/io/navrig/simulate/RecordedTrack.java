package io.navrig.simulate;

import io.navrig.core.geo.Vec3;
import io.navrig.input.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a track with times fit to drive: without its spikes and noise, and with each stop as one point. */
final class RecordedTrack {
    private static final double SPIKE_M = 15;
    private static final double SPIKE_MPS2 = 30;
    private static final double LEVEL_AGILITY_M2_S3 = 0.5;
    private static final double CLIMB_AGILITY_M2_S3 = 0.05;
    private static final double MIN_NOISE_M = 0.005;
    private static final double MAX_NOISE_M = 10;
    private static final double MEDIAN_SIGMAS_1D = 0.6745;
    private static final double MEDIAN_SIGMAS_2D = 1.1774;
    private static final double BURST_SIGMAS = 4;
    private static final int BURST_POINTS = 10;
    /** Points further apart than this show the road's bends, not noise, and are joined by straight lines. */
    private static final double DENSE_S = 3;

    private static final int MAX_PIECES = 4;
    private static final double PIECE_M = 3;
    private static final double STANDING_MPS = 0.5;
    private static final double STANDING_MPS_PER_NOISE_M = 0.3;
    private static final double SHORTEST_STOP_S = 2;
    /** How far the fixes of a standing receiver may wander. */
    private static final double WANDER_M = 15;

    private RecordedTrack() {}

    /** The times must rise. */
    static List<Waypoint> cleaned(List<Waypoint> raw, Consumer<String> notices) {
        List<Waypoint> points = withoutSpikes(raw);
        if (points.size() < raw.size()) {
            notices.accept("left out at jumps that no vehicle makes: "
                    + Wording.count(raw.size() - points.size(), "point", "points"));
        }
        double[] errorsM = errorsM(points, Waypoint::groundEcefM);
        double[] heightErrorsM = errorsM(points, point -> new Vec3(point.heightM(), 0, 0));
        double noiseM = typicalM(errorsM) / MEDIAN_SIGMAS_2D;
        return withStops(
                smoothed(
                        points,
                        sigmasM(errorsM, noiseM),
                        sigmasM(heightErrorsM, typicalM(heightErrorsM) / MEDIAN_SIGMAS_1D)),
                STANDING_MPS + STANDING_MPS_PER_NOISE_M * noiseM);
    }

    private static List<Waypoint> withoutSpikes(List<Waypoint> raw) {
        List<Waypoint> kept = new ArrayList<>(List.of(raw.getFirst()));
        for (int i = 1; i < raw.size() - 1; i++) {
            Waypoint before = raw.get(i - 1);
            Waypoint after = raw.get(i + 1);
            double sinceS = raw.get(i).arriveS() - before.arriveS();
            double untilS = after.arriveS() - raw.get(i).arriveS();
            Vec3 expectedM = before.groundEcefM()
                    .plus(after.groundEcefM().minus(before.groundEcefM()).times(sinceS / (sinceS + untilS)));
            if (raw.get(i).groundEcefM().minus(expectedM).norm()
                    <= Math.max(SPIKE_M, SPIKE_MPS2 * sinceS * untilS / 2)) {
                kept.add(raw.get(i));
            }
        }
        kept.add(raw.getLast());
        return kept;
    }

    /** How far each point is off the cubic through its four neighbours, or zero where that tells nothing. */
    private static double[] errorsM(List<Waypoint> points, Function<Waypoint, Vec3> part) {
        double[] errorsM = new double[points.size()];
        for (int i = 2; i < points.size() - 2; i++) {
            List<Waypoint> five = points.subList(i - 2, i + 3);
            errorsM[i] = five.getLast().arriveS() - five.getFirst().arriveS() > 4 * DENSE_S ? 0 : offCubicM(five, part);
        }
        return errorsM;
    }

    /** The median. Zeros do not count, since some receivers pin their position at rest. */
    private static double typicalM(double[] errorsM) {
        double[] sorted =
                Arrays.stream(errorsM).filter(errorM -> errorM > 0).sorted().toArray();
        return Math.clamp(sorted.length == 0 ? 0 : sorted[sorted.length / 2], MIN_NOISE_M, MAX_NOISE_M);
    }

    /** In a city, noise comes in bursts. Points near one are trusted as little as its worst. */
    private static double[] sigmasM(double[] errorsM, double usualM) {
        return IntStream.range(0, errorsM.length)
                .mapToDouble(i -> Arrays.stream(
                                errorsM, Math.max(0, i - BURST_POINTS), Math.min(errorsM.length, i + BURST_POINTS + 1))
                        .filter(errorM -> errorM > BURST_SIGMAS * usualM)
                        .max()
                        .orElse(usualM))
                .toArray();
    }

    private static double offCubicM(List<Waypoint> five, Function<Waypoint, Vec3> part) {
        Waypoint middle = five.get(2);
        List<Waypoint> others = List.of(five.get(0), five.get(1), five.get(3), five.get(4));
        Vec3 offM = Vec3.ZERO;
        double gain = 1;
        for (int i = 0; i < others.size(); i++) {
            double weight = 1;
            for (int j = 0; j < others.size(); j++) {
                double otherS = others.get(j).arriveS();
                weight *= i == j
                        ? 1
                        : (middle.arriveS() - otherS) / (others.get(i).arriveS() - otherS);
            }
            offM = offM.plus(part.apply(others.get(i)).minus(part.apply(middle)).times(weight));
            gain += weight * weight;
        }
        return offM.norm() / Math.sqrt(gain);
    }

    /** With points added on long legs, so that a bend does not become a polygon. */
    private static List<Waypoint> smoothed(List<Waypoint> points, double[] noiseM, double[] heightNoiseM) {
        double[] timesS = points.stream().mapToDouble(Waypoint::arriveS).toArray();
        List<Smoother> level = Stream.<ToDoubleFunction<Vec3>>of(Vec3::x, Vec3::y, Vec3::z)
                .map(axis -> points.stream()
                        .map(Waypoint::groundEcefM)
                        .mapToDouble(axis)
                        .toArray())
                .map(valuesM -> new Smoother(timesS, valuesM, noiseM, LEVEL_AGILITY_M2_S3))
                .toList();
        Smoother heights = new Smoother(
                timesS, points.stream().mapToDouble(Waypoint::heightM).toArray(), heightNoiseM, CLIMB_AGILITY_M2_S3);
        int maxPieces = Math.clamp(RouteFile.MAX_POINTS / points.size(), 1, MAX_PIECES);
        List<Waypoint> smooth = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            int next = Math.min(i + 1, points.size() - 1);
            double stepS = timesS[next] - timesS[i];
            int pieces = stepS > DENSE_S
                    ? 1
                    : Math.clamp((long) (points.get(i).distanceM(points.get(next)) / PIECE_M), 1, maxPieces);
            for (int piece = 0; piece < pieces; piece++) {
                double share = (double) piece / pieces;
                Vec3 groundM = new Vec3(
                        level.get(0).between(i, share, stepS),
                        level.get(1).between(i, share, stepS),
                        level.get(2).between(i, share, stepS));
                double timeS = timesS[i] + share * stepS;
                smooth.add(new Waypoint(groundM, heights.between(i, share, stepS), timeS, timeS));
            }
        }
        return smooth;
    }

    private static List<Waypoint> withStops(List<Waypoint> points, double standingMps) {
        List<Waypoint> kept = new ArrayList<>();
        int first = 0;
        while (first < points.size()) {
            int last = endOfStop(points, first, standingMps);
            List<Waypoint> stop = points.subList(first, last + 1);
            if (stop.getLast().arriveS() - stop.getFirst().arriveS() < SHORTEST_STOP_S) {
                kept.addAll(stop);
            } else {
                Vec3 sumM = stop.stream().map(Waypoint::groundEcefM).reduce(Vec3.ZERO, Vec3::plus);
                kept.add(new Waypoint(
                        sumM.times(1.0 / stop.size()),
                        stop.stream().mapToDouble(Waypoint::heightM).sum() / stop.size(),
                        stop.getFirst().arriveS(),
                        stop.getLast().arriveS()));
            }
            first = last + 1;
        }
        return kept;
    }

    /** A stop begins and ends with a slow leg. Between them, noise may look like walking pace but not like driving. */
    private static int endOfStop(List<Waypoint> points, int first, double standingMps) {
        int last = first;
        for (int i = first + 1; i < points.size(); i++) {
            double speedMps = points.get(i - 1).speedToMps(points.get(i));
            if (speedMps > (last == first ? 1 : 3) * standingMps
                    || points.get(i).distanceM(points.get(first)) > WANDER_M) {
                break;
            }
            last = speedMps <= standingMps ? i : last;
        }
        return last;
    }
}
