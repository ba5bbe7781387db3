package io.navrig.core.road;

import java.util.Map;
import java.util.function.Predicate;

/** The links to which a vehicle can have driven from an earlier match. The search is widened as the vehicle goes on. */
final class Reach {
    /** From further back than this, any road near by can be reached. */
    private static final double MAX_M = 3000;
    /** The way by road may be this much longer than the vehicle's, beyond the error of its position. */
    private static final double DETOUR_M = 20;

    private static final double ODOMETER_SHARE = 1.1;

    private final RoadGraph graph;
    private final Past from;
    private Map<Link, Double> distancesM = Map.of();
    private double searchedM;

    Reach(RoadGraph graph, Past from) {
        this.graph = graph;
        this.from = from;
    }

    Predicate<Link> by(double odometerM) {
        double slackM = DETOUR_M + 2 * from.sigmaM();
        double limitM = ODOMETER_SHARE * (odometerM - from.odometerM()) + slackM;
        if (limitM > MAX_M) {
            return _ -> true;
        }
        if (limitM > searchedM) {
            searchedM = 2 * limitM;
            distancesM =
                    graph.distancesM(from.candidate().link(), from.candidate().alongM(), slackM, searchedM);
        }
        return link -> distancesM.getOrDefault(link, Double.POSITIVE_INFINITY) <= limitM;
    }
}
