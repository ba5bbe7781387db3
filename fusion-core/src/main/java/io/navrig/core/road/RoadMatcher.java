package io.navrig.core.road;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * Follows one vehicle along the roads by fuzzy logic (Liu 2018, section 4.1, after Quddus 2006). It departs from Liu in taking out the {@link Drift}, in
 * scaling distances by the error of the position, and in refusing feedback where a road has a rival.
 */
public final class RoadMatcher {
    private static final double UNSTATED_SIGMA_M = 15;
    private static final double MIN_SIGMA_M = 0.01;
    private static final int INITIAL_EPOCHS = 3;
    private static final double MIN_SMP_1_SCORE = 60;
    private static final double MIN_SMP_2_SCORE = 40;
    private static final double CONFIDENT_ODDS = 10;
    /** The rules were made for an epoch a second. At any rate, their "last match" is about this far back. */
    private static final double BASELINE_M = 8;

    private final RoadNetwork roads;
    private final FeedbackGate gate;
    private final Drift drift;
    private final Travel travel = new Travel();
    /** Matches to the present link, oldest first. */
    private final Deque<Past> trail = new ArrayDeque<>();

    private Optional<Reach> fromSure = Optional.empty();
    private int wins;
    private double unsureAtM;

    private record Choice(Candidate candidate, double score, Match.Stage stage) {}

    public RoadMatcher(RoadNetwork roads, MatchSettings settings) {
        this.roads = roads;
        gate = new FeedbackGate(roads.graph(), settings);
        drift = new Drift(settings.roadSigmaM());
    }

    /** Takes the epochs in order of time, at any rate. Empty where no road explains the query. */
    public Optional<Match> match(Query query) {
        if (!query.isFinite()) {
            return Optional.empty();
        }
        LocalFrame frame = RoadIndex.frameAt(query.position());
        Travel.Step step = travel.advance(query, frame);
        drift.advance(
                step.lengthM(),
                step.jumpM(),
                Math.max(MIN_SIGMA_M, query.sigmaM().orElse(UNSTATED_SIGMA_M)));
        Surroundings around = new Surroundings(
                roads.index(),
                frame,
                drift,
                travel.headingRad(),
                fromSure.map(reach -> reach.by(travel.odometerM())).orElse(_ -> true));
        Optional<Choice> choice = choose(new Cues(query, around), around);
        if (choice.isEmpty()) {
            trail.clear();
            wins = 0;
        }
        return choice.map(chosen -> conclude(query, around, chosen));
    }

    /** Tells it that the navigator has moved its position of the last query to here, so that the step is not taken for an error. */
    public void corrected(Geodetic position) {
        drift.shift(travel.moveTo(position));
    }

    private Optional<Choice> choose(Cues cues, Surroundings around) {
        List<Candidate> contenders = around.contenders();
        if (wins >= INITIAL_EPOCHS) {
            Optional<Choice> followed = alongLink(cues, contenders).or(() -> atJunction(cues, contenders));
            if (followed.isPresent()) {
                return followed;
            }
            wins = 0;
        }
        Optional<Choice> best = best(contenders, each -> Rules.IMP.score(cues.initial(each)), Match.Stage.IMP);
        best.ifPresent(
                won -> wins = wins > 0 && connected().test(won.candidate().link()) ? wins + 1 : 1);
        return best;
    }

    private Optional<Choice> alongLink(Cues cues, List<Candidate> contenders) {
        Past last = trail.getFirst();
        double headingRad = travel.headingRad().orElse(last.headingRad());
        return contenders.stream()
                .filter(each -> each.isOn(last.candidate()) && each.aheadM() > 0)
                .findFirst()
                .filter(kept -> kept.isOn(contenders.getFirst()) || gate.isClearOfJunctions(kept, drift))
                .map(kept -> new Choice(
                        kept,
                        Rules.SMP_1.score(cues.alongLink(kept, last, travel.odometerM(), headingRad)),
                        Match.Stage.SMP_1))
                .filter(kept -> kept.score() >= MIN_SMP_1_SCORE);
    }

    private Optional<Choice> atJunction(Cues cues, List<Candidate> contenders) {
        Predicate<Link> connected = connected();
        return best(
                        contenders,
                        each -> Rules.SMP_2.score(cues.atJunction(each, trail.getFirst(), connected.test(each.link()))),
                        Match.Stage.SMP_2)
                .filter(best -> best.score() >= MIN_SMP_2_SCORE);
    }

    private Predicate<Link> connected() {
        return new Reach(roads.graph(), trail.getLast()).by(travel.odometerM());
    }

    /** Of equal scores the first, which fits best. */
    private static Optional<Choice> best(
            List<Candidate> contenders, ToDoubleFunction<Candidate> score, Match.Stage stage) {
        return contenders.stream()
                .map(each -> new Choice(each, score.applyAsDouble(each), stage))
                .reduce((a, b) -> b.score() > a.score() ? b : a);
    }

    private Match conclude(Query query, Surroundings around, Choice choice) {
        Candidate chosen = choice.candidate();
        double odometerM = travel.odometerM();
        boolean sure = choice.stage() != Match.Stage.IMP && gate.isSure(chosen, around);
        if (!sure) {
            unsureAtM = odometerM;
        }
        boolean settled = sure && query.isMoving() && odometerM - unsureAtM >= BASELINE_M;
        boolean passes = settled && choice.stage() == Match.Stage.SMP_1 && gate.isClearOfJunctions(chosen, drift);
        boolean turning = !trail.isEmpty() && gate.isTurning(query, trail.getFirst());
        Geodetic point = around.frame().positionAt(chosen.footEnuM());
        Past now = new Past(
                chosen,
                around.frame().positionAt(around.placeEnuM()),
                point,
                travel.headingRad().orElse(chosen.azimuthRad()),
                odometerM,
                around.sigmaM());
        remember(now);
        if (settled && drift.sinceLearntM() >= BASELINE_M) {
            fromSure = Optional.of(new Reach(roads.graph(), now));
            drift.learn(chosen.right(), chosen.acrossM(Vec3.ZERO));
        }
        return new Match(
                chosen.link(),
                new Geodetic(point.latRad(), point.lonRad(), query.position().heightM()),
                chosen.azimuthRad(),
                chosen.acrossM(Vec3.ZERO),
                choice.score(),
                choice.stage(),
                choice.stage() != Match.Stage.IMP && !around.hasRival(chosen, CONFIDENT_ODDS),
                passes,
                turning);
    }

    private void remember(Past now) {
        if (!trail.isEmpty() && !trail.getLast().candidate().isOn(now.candidate())) {
            trail.clear();
        }
        if (trail.isEmpty() || now.odometerM() - trail.getLast().odometerM() >= 1) {
            trail.addLast(now);
        }
        while (now.odometerM() - trail.getFirst().odometerM() > BASELINE_M) {
            trail.removeFirst();
        }
    }
}
