package io.navrig.core.road;

import io.navrig.core.geo.Vec3;
import java.util.EnumMap;
import java.util.Map;

/** Works out what the rules are told of a candidate. */
final class Cues {
    /** The error that the published bounds on distances suit. Distances are scaled from the actual error to this. */
    private static final double PUBLISHED_SIGMA_M = 2;

    private final Query query;
    private final Surroundings around;

    Cues(Query query, Surroundings around) {
        this.query = query;
        this.around = around;
    }

    Map<Cue, Double> initial(Candidate candidate) {
        Map<Cue, Double> cues = new EnumMap<>(Cue.class);
        cues.put(Cue.SPEED_MPS, query.speedMps());
        cues.put(Cue.DISTANCE_M, candidate.sigmas() * PUBLISHED_SIGMA_M);
        if (around.knowsHeading()) {
            cues.put(Cue.HEADING_ERROR_DEG, Math.toDegrees(candidate.headingErrorRad()));
        }
        query.hdop().ifPresent(hdop -> cues.put(Cue.HDOP, hdop));
        query.yawRateRadS().ifPresent(radS -> cues.put(Cue.YAW_RATE_DEG_S, Math.toDegrees(Math.abs(radS))));
        return cues;
    }

    /** The triangle is drawn with the link straightened, or a bend would put the junction behind the vehicle. */
    Map<Cue, Double> alongLink(Candidate candidate, Past last, double odometerM, double headingRad) {
        Vec3 placeEnuM = around.placeEnuM();
        double aheadM =
                candidate.aheadM() - placeEnuM.minus(candidate.footEnuM()).dot(candidate.direction());
        double junctionM = last.candidate().aheadM();
        double acrossM = Math.abs(candidate.acrossM(placeEnuM));
        Map<Cue, Double> cues = initial(candidate);
        cues.put(Cue.ALPHA_DEG, Math.toDegrees(Math.atan2(acrossM, junctionM - aheadM)));
        cues.put(Cue.BETA_DEG, Math.toDegrees(Math.atan2(acrossM, aheadM)));
        cues.put(Cue.ROAD_LEFT_M, junctionM - (odometerM - last.odometerM()));
        cues.put(Cue.HEADING_CHANGE_DEG, Math.toDegrees(last.headingChangeRad(headingRad)));
        return cues;
    }

    Map<Cue, Double> atJunction(Candidate candidate, Past last, boolean connected) {
        double movedM = around.frame()
                .offsetEnuM(last.place())
                .minus(around.placeEnuM())
                .normXy();
        double matchMovedM = around.frame()
                .offsetEnuM(last.point())
                .minus(candidate.footEnuM())
                .normXy();
        Map<Cue, Double> cues = initial(candidate);
        cues.put(Cue.CONNECTION, connected ? 1.0 : 0.0);
        cues.put(
                Cue.DISTANCE_ERROR_M,
                Math.abs(movedM - matchMovedM) * Math.min(1, PUBLISHED_SIGMA_M / around.sigmaM()));
        return cues;
    }
}
