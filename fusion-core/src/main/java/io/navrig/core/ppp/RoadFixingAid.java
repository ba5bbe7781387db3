package io.navrig.core.ppp;

import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Solution;
import io.navrig.core.filter.Measurement;
import io.navrig.core.fusion.Antenna;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.matching.MatchParameters;
import io.navrig.core.road.Match;
import io.navrig.core.road.Query;
import io.navrig.core.road.RoadMatcher;
import io.navrig.core.road.RoadNetwork;
import java.util.List;
import java.util.Optional;

/**
 * Tells the search for integers that the vehicle is on its road's centre line, after Liu (2018). Liu takes each match
 * into his filter. Here it counts once, since a map's error does not average out, and not at all where the float solution
 * denies it.
 */
public final class RoadFixingAid implements FixingAid {
    private static final double GATE_SIGMAS = 3;

    private final RoadMatcher matcher;
    private final double roadSigmaM;
    private final double antennaRightM;

    /** Its parameters are {@link MatchParameters}. */
    public RoadFixingAid(EstimatorOptions options) {
        matcher = new RoadMatcher(
                options.setup().roads().orElseGet(() -> new RoadNetwork(List.of())),
                MatchParameters.settings(options.tuning()));
        roadSigmaM = options.tuning().of(MatchParameters.ROAD_SIGMA);
        antennaRightM = options.setup().installation().antennaFrdM().y();
    }

    @Override
    public List<Measurement> constraints(Solution floating, LocalFrame frame, Antenna antenna) {
        LevelCovariance level = floating.covariance().orElseThrow();
        return floating
                .velocityEnuMps()
                .map(velocity -> new Query(
                                floating.time(),
                                floating.position(),
                                velocity.normXy(),
                                Math.atan2(velocity.x(), velocity.y()))
                        .withSigma(level.majorSigmaM()))
                .flatMap(matcher::match)
                .filter(Match::passesWithoutTurnTest)
                .flatMap(match -> across(match, frame.offsetEnuM(floating.position()), level, antenna))
                .stream()
                .toList();
    }

    private Optional<Measurement> across(Match match, Vec3 floatingEnuM, LevelCovariance level, Antenna antenna) {
        Vec3 right = new Vec3(Math.cos(match.azimuthRad()), -Math.sin(match.azimuthRad()), 0);
        double offM = match.crossTrackM() - antennaRightM;
        double floatingM = level.sigmaAlongM(match.azimuthRad() + Math.PI / 2);
        double roadM2 = roadSigmaM * roadSigmaM;
        return Math.abs(offM) > GATE_SIGMAS * Math.hypot(floatingM, roadSigmaM)
                ? Optional.empty()
                : Optional.of(new Measurement(right.dot(floatingEnuM) - offM, roadM2, new Across(right, antenna)));
    }

    private record Across(Vec3 rightEnu, Antenna antenna) implements Measurement.Model {
        @Override
        public double at(double[] state) {
            return rightEnu.dot(antenna.offsetEnuM(state));
        }

        @Override
        public void addGradient(double[] state, double[] gradient) {
            antenna.addOffsetGradient(state, rightEnu, gradient);
        }
    }
}
