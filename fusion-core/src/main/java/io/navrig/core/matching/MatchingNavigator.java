package io.navrig.core.matching;

import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.Solution;
import io.navrig.core.fusion.Navigator;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.road.Match;
import io.navrig.core.road.Query;
import io.navrig.core.road.RoadMatcher;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import java.util.Optional;
import java.util.OptionalDouble;

/** Moves each fix to its road, or leaves it where it is if that is in doubt. */
final class MatchingNavigator implements Navigator {
    /** A fix carries no HDOP, so one is made of its stated error and this error of a range. */
    private static final double RANGE_SIGMA_M = 2;
    /** A fix does not say how many it had. */
    private static final int FEWEST_SATELLITES = 4;

    private final Optional<RoadMatcher> matcher;
    private final double leastSigmaM;
    private final RecentFixes recent = new RecentFixes();
    private double rateSumRadS;
    private int rates;

    MatchingNavigator(EstimatorOptions options) {
        matcher = options.setup()
                .roads()
                .map(roads -> new RoadMatcher(roads, MatchParameters.settings(options.tuning())));
        leastSigmaM = options.tuning().of(MatchingSystems.FIX_SIGMA);
    }

    @Override
    public void sense(Sample reading) {
        if (reading instanceof YawRate gyro) {
            rateSumRadS += gyro.leftRadS();
            rates++;
        } else if (reading instanceof ImuSample imu) {
            rateSumRadS -= imu.angularRateFrdRadS().z();
            rates++;
        }
    }

    @Override
    public Optional<Solution> update(GnssInput input) {
        Optional<Solution> solution = input.fix().map(this::solve);
        rateSumRadS = 0;
        rates = 0;
        return solution;
    }

    private Solution solve(FixSample fix) {
        Geodetic position = fix.position().orElseThrow();
        Optional<LevelCovariance> stated = fix.covariance().filter(level -> Double.isFinite(level.majorSigmaM()));
        Query query = query(
                fix.time(), position, fix.velocityEnuMps().orElse(recent.velocityEnuMps(fix.time(), position)), stated);
        Optional<Match> match = matcher.flatMap(roads -> roads.match(query)).filter(Match::confident);
        Geodetic point = match.map(Match::point).orElse(position);

        Solution bare =
                new Solution(fix.time(), point, fix.velocityEnuMps(), OptionalDouble.empty(), false, FEWEST_SATELLITES);
        Solution solution = stated.map(
                        level -> bare.withCovariance(widened(level, new LocalFrame(position).offsetEnuM(point))))
                .orElse(bare);
        return match.map(on -> solution.withRoad(new Solution.OnRoad(on.wayId(), on.score())))
                .orElse(solution);
    }

    private Query query(GpsTime time, Geodetic position, Vec3 velocityEnuMps, Optional<LevelCovariance> stated) {
        return new Query(
                time,
                position,
                velocityEnuMps.normXy(),
                Math.atan2(velocityEnuMps.x(), velocityEnuMps.y()),
                stated.stream()
                        .mapToDouble(level -> Math.sqrt(level.eastM2() + level.northM2()) / RANGE_SIGMA_M)
                        .findFirst(),
                rates > 0 ? OptionalDouble.of(rateSumRadS / rates) : OptionalDouble.empty(),
                OptionalDouble.of(Math.max(
                        leastSigmaM, stated.map(LevelCovariance::majorSigmaM).orElse(0.0))));
    }

    /** The vehicle need not be on the centre line, so the move to it counts as error. That holds even for a wrong road. */
    private static LevelCovariance widened(LevelCovariance level, Vec3 moveEnuM) {
        return new LevelCovariance(
                level.eastM2() + moveEnuM.x() * moveEnuM.x(),
                level.northM2() + moveEnuM.y() * moveEnuM.y(),
                level.eastNorthM2() + moveEnuM.x() * moveEnuM.y());
    }
}
