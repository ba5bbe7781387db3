package io.navrig.core.road;

/** Decides whether a match is sure enough to correct a navigator (Liu 2018, section 4.2, which gives no thresholds). */
final class FeedbackGate {
    private static final double MAX_SIGMAS = 2.5;
    private static final double ODDS = 400;
    private static final double MAX_HEADING_CHANGE_RAD = Math.toRadians(5);

    private final RoadGraph graph;
    private final double headingRad;
    private final double turnRadS;
    private final double junctionM;

    FeedbackGate(RoadGraph graph, MatchSettings settings) {
        this.graph = graph;
        headingRad = Math.toRadians(settings.gateHeadingDeg());
        turnRadS = Math.toRadians(settings.gateTurnDegS());
        junctionM = settings.gateJunctionM();
    }

    /** Whether the vehicle runs along this line, and could hardly be on another. */
    boolean isSure(Candidate chosen, Surroundings around) {
        return chosen.headingErrorRad() <= headingRad
                && chosen.sigmas() <= MAX_SIGMAS
                && !around.hasRival(chosen, ODDS);
    }

    /** The clearance grows with the doubt about how far along the road the vehicle is. */
    boolean isClearOfJunctions(Candidate chosen, Drift drift) {
        return !graph.hasJunctionWithin(
                chosen.link(), chosen.alongM(), junctionM + drift.sigmaAlongM(chosen.direction()));
    }

    boolean isTurning(Query query, Past last) {
        return Math.abs(query.yawRateRadS().orElse(0)) > turnRadS
                || last.headingChangeRad(query.headingRad()) > MAX_HEADING_CHANGE_RAD;
    }
}
