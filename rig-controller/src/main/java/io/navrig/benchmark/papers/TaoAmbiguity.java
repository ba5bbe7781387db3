package io.navrig.benchmark.papers;

import io.navrig.core.integrity.Risks;
import io.navrig.input.Wording;
import io.navrig.setup.EstimatorSpec;
import java.util.List;

/** The camera comes back after 20 s, while the fixes are 2.2 m off towards the other lane, which is so the favourite. */
final class TaoAmbiguity {
    private static final double BACK_S = 20;
    private static final double HALF_LANE_M = 1.75;
    private static final String DRIVE = """
            name: Two lanes
            drive:
              simulate:
                { start: 2026-03-02T10:00:00Z, duration: 40s, position: { lat: 48.8, lon: 2.1 }, initial_speed: 8m/s,
                  manoeuvres: [{ type: straight, duration: 40s }], gnss_rate: 5Hz, imu: { rate: 10Hz },
                  lever_arms: { camera: { forward: 3.6m } }, lane_camera: { noise: 0.17m }, road: { markings: [MARKINGS] } }
            faults:
              - { type: camera-dropout, from: 0s, to: 20s }
              - { type: spoofing, offset: 2.2m, rate: 0m/s, bearing: 270deg, advantage: 0dB, from: 0s }
            """;

    private TaoAmbiguity() {}

    static List<Claim> run(int runs, long seed) {
        double slowestS = 0;
        int misled = 0;
        int undecided = 0;
        for (int run = 0; run < runs; run++) {
            List<Trial.Scored> answers = solve("solid, dashed, solid", seed + run);
            double lastOpenS = answers.stream()
                    .filter(each -> each.solution().laneAmbiguous() || isInOtherLane(each))
                    .mapToDouble(Trial.Scored::timeS)
                    .max()
                    .orElse(0);
            slowestS = Math.max(
                    slowestS,
                    answers.stream()
                                    .mapToDouble(Trial.Scored::timeS)
                                    .filter(timeS -> timeS > lastOpenS)
                                    .findFirst()
                                    .orElse(2 * BACK_S)
                            - BACK_S);
            misled += isInOtherLane(answers.stream()
                            .filter(each -> each.timeS() < BACK_S)
                            .toList()
                            .getLast())
                    ? 1
                    : 0;
            undecided += solve("dashed, dashed, dashed", seed + run).stream()
                            .allMatch(each -> each.solution().laneAmbiguous())
                    ? 1
                    : 0;
        }
        return List.of(
                new Claim(
                        "tao-10a",
                        "between lanes with different markings it settles on the true one within 0.6 s, in every run",
                        "0.58 s, once from a wrong favourite",
                        Wording.number(slowestS, 1) + " s at worst; " + misled + " of " + runs
                                + " began in the wrong lane",
                        slowestS <= 0.6 + 1e-6),
                new Claim(
                        "tao-10b",
                        "between lanes with the same markings it reports ambiguity throughout, in every run",
                        "not resolved",
                        "in " + undecided + " of " + runs,
                        undecided == runs));
    }

    private static boolean isInOtherLane(Trial.Scored answer) {
        return Math.abs(answer.errorFluM().y()) > HALF_LANE_M;
    }

    private static List<Trial.Scored> solve(String markings, long seed) {
        return Trial.of(DRIVE.replace("MARKINGS", markings), seed)
                .solve(EstimatorSpec.of("lane-hypotheses"), Risks.DEFAULT);
    }
}
