package io.navrig.core.inertial;

import io.navrig.core.filter.KalmanFilter;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The states that a stereo camera adds, which come straight after the platform's. The two poses hold errors: of a
 * position east, north and up, and then of an attitude. The others hold whole values.
 */
final class CameraStates {
    static final int EARLIER = States.COUNT;
    static final int POSE = 6;
    static final int LATER = EARLIER + POSE;

    /** Within a pose. */
    static final int TURN = 3;

    /** On the camera's axes, against a camera that looks along the vehicle. */
    static final int MOUNTING = LATER + POSE;

    /** What must be added to the camera's lever arm, on the IMU's axes. */
    static final int ARM = MOUNTING + 3;

    /** The turn that the pixels show for each metre of a straight drive. It stands for whatever else the calibration has wrong. */
    static final int BEND = ARM + 3;

    /** The logarithm of the stated baseline over the true one. */
    static final int SCALE = BEND + 3;

    /** The terms of {@link Lenses}. */
    static final int LENS = SCALE + 1;

    /** By how many seconds the frames are older than their stamps, by the IMU's clock; and how much more so the latest. */
    static final int DELAY = LENS + Lenses.TERMS;

    static final int JITTER = DELAY + 1;
    static final int END = JITTER + 1;

    private static final List<Term> CALIBRATION = List.of(
            new Term(MOUNTING, 3, 0, 2e-5),
            new Term(ARM, 3, 0.7, 0),
            new Term(BEND, 3, 2e-4, 3e-6),
            new Term(SCALE, 1, 0.01, 5e-5),
            new Term(LENS + Lenses.FOCAL, 1, 0.01, 2e-5),
            new Term(LENS + Lenses.DISPARITY, 1, 0.5, 2e-3),
            new Term(LENS + Lenses.LEFT, 2, 3, 2e-3),
            new Term(DELAY, 1, 0.05, 2e-5));

    /** @param walk over a metre of driving, since it is the scene that changes what a wrong calibration does */
    private record Term(int first, int count, double sigma, double walk) {
        IntStream indices() {
            return IntStream.range(first, first + count);
        }
    }

    private CameraStates() {}

    static void appendTo(KalmanFilter filter, boolean calibrated, double mountingRad) {
        while (filter.size() < END) {
            filter.append(0, 0);
        }
        if (!calibrated) {
            CALIBRATION.forEach(term -> term.indices().forEach(i -> filter.reset(i, 0, States.squared(term.sigma()))));
            IntStream.range(MOUNTING, MOUNTING + 3).forEach(i -> filter.reset(i, 0, mountingRad * mountingRad));
        }
    }

    static void addWalks(DMatrixRMaj noise, double drivenM) {
        CALIBRATION.forEach(term ->
                term.indices().forEach(i -> noise.add(i, i, States.squared(term.walk()) * drivenM)));
    }
}
