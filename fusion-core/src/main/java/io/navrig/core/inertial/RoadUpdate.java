package io.navrig.core.inertial;

import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import io.navrig.core.geo.Vec3;
import io.navrig.core.road.Match;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Feeds a match back as a measurement across the road. What separates a vehicle from the map's line lasts for hundreds
 * of metres, so it is in the state, and many matches do not average it away. The road's azimuth is no second measurement:
 * it comes from the same line, and the positions along that already tell the heading.
 */
final class RoadUpdate implements RoadFeedback {
    /** The states, each in its own sigmas: the map's shift east and north, the side that the driver keeps, and this stretch's own offset. */
    private static final int STATES = 4;

    private static final double[] CORRELATION_M = {2000, 2000, 2000, 150};

    /** Of the road's sigma: each of the three lasting parts, and what is new in each match. */
    private static final double LASTING = 0.6;

    private static final double FRESH = 0.3;

    private static final double SPACING_M = 10;

    /** How far the road may turn between the matched point and the true one. */
    private static final double AZIMUTH_RAD = Math.toRadians(5);

    private static final double GATE_CHI_SQUARE = 9;

    private final double sigmaM;
    private int first;
    private double agedM;

    RoadUpdate(double sigmaM) {
        this.sigmaM = sigmaM;
    }

    @Override
    public void attach(Platform platform) {
        first = platform.filter().size();
        for (int i = 0; i < STATES; i++) {
            platform.filter().append(0, 1);
        }
    }

    @Override
    public boolean take(Platform platform, Point axle, Match match, double drivenM) {
        if (drivenM - agedM < SPACING_M) {
            return false;
        }
        age(platform.filter(), drivenM - agedM);
        Vec3 right = States.X.turnedAboutZ(-match.azimuthRad());
        double varianceM2 =
                States.squared(FRESH * sigmaM) + States.squared(AZIMUTH_RAD * platform.levelSigma(States.POSITION));
        double lineM = right.dot(axle.offsetEnuM()) - match.crossTrackM();
        boolean taken =
                platform.update(List.of(new Measurement(lineM, varianceM2, line(axle, right))), GATE_CHI_SQUARE);
        agedM = taken ? 0 : drivenM;
        return taken;
    }

    /** Where the map's line should be, along the direction to its right. */
    Measurement.Model line(Point axle, Vec3 right) {
        double[] weightsM = DoubleStream.of(right.x(), right.y(), 1, 1)
                .map(share -> share * LASTING * sigmaM)
                .toArray();
        Measurement.Model offset = Measurement.linear(
                        0, 0, IntStream.range(first, first + STATES).toArray(), weightsM)
                .model();
        return new Measurement.Model() {
            @Override
            public double at(double[] state) {
                return right.dot(axle.offsetEnuM(state)) + offset.at(state);
            }

            @Override
            public void addGradient(double[] state, double[] gradient) {
                axle.addOffsetGradient(state, right, gradient);
                offset.addGradient(state, gradient);
            }
        };
    }

    private void age(KalmanFilter filter, double drivenM) {
        DMatrixRMaj transition = CommonOps_DDRM.identity(filter.size());
        DMatrixRMaj noise = new DMatrixRMaj(filter.size(), filter.size());
        for (int i = 0; i < STATES; i++) {
            double kept = Math.exp(-drivenM / CORRELATION_M[i]);
            transition.set(first + i, first + i, kept);
            noise.set(first + i, first + i, 1 - kept * kept);
        }
        filter.predict(transition, noise);
    }
}
