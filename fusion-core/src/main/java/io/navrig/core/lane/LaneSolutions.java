package io.navrig.core.lane;

import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.Solution;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.fusion.Antenna;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.map.Segment;
import io.navrig.core.sample.FixSample;
import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Turns tracks into an answer. The level is that of a normal error: it holds if no fault has passed the gates, and if
 * the vehicle is in one of the lanes that are being followed.
 *
 * @param weighsLanes whether it is to say when it cannot tell the lane
 */
record LaneSolutions(EstimatorOptions options, boolean weighsLanes) {
    private static final double ALERT_AFTER_S = 1;
    /** A rival lane is put within two sigmas, however unlikely it is. */
    private static final double LEAST_RIVAL_SHARE = 0.25;

    private static final double ROADSIDE_M = 7;
    private static final int MARKINGS_OF_TWO_LANES = 3;

    /** Until there is a filter, the answer is the receiver's. */
    Solution of(GnssInput input, FixSample fix) {
        Geodetic position = fix.position().orElseThrow();
        LevelCovariance covariance =
                widened(FixCoupling.noise(fix, options.tuning()), LaneParameters.BIAS_SIGMA.fallback());
        boolean ambiguous = weighsLanes && hasLanesAround(new LocalFrame(position));
        return new Solution(
                        input.time(),
                        position,
                        fix.velocityEnuMps(),
                        OptionalDouble.of(levelM(covariance)),
                        ambiguous,
                        FixCoupling.satellites(input))
                .withCovariance(covariance)
                .withLaneAmbiguous(ambiguous);
    }

    Solution of(GpsTime time, List<LaneTrack> tracks, Antenna antenna, Coupling.Outcome outcome) {
        LaneTrack best = tracks.getFirst();
        double[] state = best.filter().state();
        LevelCovariance covariance = covariance(best, antenna);
        double levelM = levelM(covariance);
        boolean ambiguous = weighsLanes && best.isUnsureOfLane() && hasLanesAround(best.frame());
        for (LaneTrack rival : tracks.subList(1, tracks.size())) {
            double weight = Math.exp(rival.logWeight());
            Vec3 apartM = best.offsetFluM(rival).turnedAboutZ(best.headingRad());
            boolean live = weight >= options.tuning().of(LaneParameters.AMBIGUITY);
            covariance = stretched(covariance, apartM, live ? Math.max(weight, LEAST_RIVAL_SHARE) : weight);
            ambiguous |= live;
            if (live || weight * tracks.size() >= options.risks().integrity()) {
                levelM = Math.max(levelM, apartM.normXy() + levelM(covariance(rival, antenna)));
            }
        }
        Map<Satellite, Double> faults = new TreeMap<>();
        outcome.suspects().forEach(satellite -> faults.put(satellite, 1.0));
        return new Solution(
                        time,
                        best.frame().positionAt(best.toEnu(antenna.offsetEnuM(state))),
                        Optional.of(best.toEnu(antenna.velocityEnuMps(state))),
                        OptionalDouble.of(levelM),
                        ambiguous || outcome.alert() || best.quarrels().longestS() > ALERT_AFTER_S,
                        outcome.used(),
                        faults)
                .withHeading(Math.PI / 2 - best.headingRad())
                .withCovariance(covariance)
                .withLaneAmbiguous(ambiguous);
    }

    private boolean hasLanesAround(LocalFrame frame) {
        return options.setup().map().stream()
                        .flatMap(map -> map.near(frame, Vec3.ZERO, ROADSIDE_M).stream())
                        .map(Segment::marking)
                        .distinct()
                        .count()
                >= MARKINGS_OF_TWO_LANES;
    }

    private double levelM(LevelCovariance covariance) {
        return options.risks().horizontalSigmas() * covariance.majorSigmaM();
    }

    private LevelCovariance covariance(LaneTrack track, Antenna antenna) {
        KalmanFilter filter = track.filter();
        double[][] rows = new double[2][filter.size()];
        antenna.addOffsetGradient(filter.state(), track.fromEnu(new Vec3(1, 0, 0)), rows[0]);
        antenna.addOffsetGradient(filter.state(), track.fromEnu(new Vec3(0, 1, 0)), rows[1]);
        DMatrixRMaj jacobian = new DMatrixRMaj(rows);
        DMatrixRMaj level =
                CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(jacobian, filter.covariance(), null), jacobian, null);
        return widened(
                new LevelCovariance(level.get(0, 0), level.get(1, 1), level.get(0, 1)),
                options.tuning().of(LaneParameters.MAP_ERROR));
    }

    private static LevelCovariance widened(LevelCovariance covariance, double sigmaM) {
        return stretched(stretched(covariance, new Vec3(sigmaM, 0, 0), 1), new Vec3(0, sigmaM, 0), 1);
    }

    private static LevelCovariance stretched(LevelCovariance covariance, Vec3 byEnuM, double share) {
        return new LevelCovariance(
                covariance.eastM2() + share * byEnuM.x() * byEnuM.x(),
                covariance.northM2() + share * byEnuM.y() * byEnuM.y(),
                covariance.eastNorthM2() + share * byEnuM.x() * byEnuM.y());
    }
}
