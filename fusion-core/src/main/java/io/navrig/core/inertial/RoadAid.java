package io.navrig.core.inertial;

import io.navrig.core.estimate.Solution;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Vec3;
import io.navrig.core.road.Match;
import io.navrig.core.road.Query;
import io.navrig.core.road.RoadMatcher;
import java.util.Optional;

/** Matches the rear axle to a road map, and feeds back the matches that pass the matcher's gate. */
final class RoadAid implements Aid {
    private final RoadMatcher matcher;
    private final RoadFeedback feedback;
    private Optional<Match> latest = Optional.empty();
    private double drivenM;

    RoadAid(RoadMatcher matcher, RoadFeedback feedback) {
        this.matcher = matcher;
        this.feedback = feedback;
    }

    @Override
    public void attach(Platform platform) {
        feedback.attach(platform);
    }

    @Override
    public void apply(Platform platform, Moment moment) {
        if (!platform.isAligned()) {
            latest = Optional.empty();
            return;
        }
        Point axle = platform.pointAt(Vec3.ZERO);
        Vec3 velocityMps = axle.velocityEnuMps();
        drivenM += velocityMps.normXy() * moment.elapsedS();
        Query query = new Query(
                        moment.time(),
                        place(platform),
                        velocityMps.normXy(),
                        Math.atan2(velocityMps.x(), velocityMps.y()))
                .withYawRate(
                        platform.gyros().corrected(moment.raw().rateRadS(), 1).z())
                .withSigma(platform.levelSigma(States.POSITION) + platform.disputedM());
        latest = matcher.match(query);
        Optional<Match> passed = latest.filter(Match::passes);
        if (passed.isPresent() && feedback.take(platform, axle, passed.get(), drivenM)) {
            drivenM = 0;
            matcher.corrected(place(platform));
        }
    }

    @Override
    public Solution describe(Solution solution) {
        return latest.map(match -> solution.withRoad(new Solution.OnRoad(match.wayId(), match.score())))
                .orElse(solution);
    }

    private static Geodetic place(Platform platform) {
        return platform.strapdown()
                .frame()
                .positionAt(platform.pointAt(Vec3.ZERO).offsetEnuM());
    }
}
