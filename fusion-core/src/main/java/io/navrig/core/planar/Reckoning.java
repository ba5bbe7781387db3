package io.navrig.core.planar;

import io.navrig.core.estimate.Input;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import java.util.List;
import java.util.Set;

/** How a vehicle's sensors carry its level position, velocity and heading on. */
interface Reckoning {
    /** For the filters on satellites alone. */
    Reckoning NONE = new Reckoning() {
        @Override
        public Set<Input> inputs() {
            return Set.of();
        }

        @Override
        public double[] sigmas() {
            return new double[0];
        }

        @Override
        public boolean covers(Step step) {
            return false;
        }

        @Override
        public void reckon(Step step, Move move) {
            throw new IllegalStateException("it covers no step");
        }

        @Override
        public List<Measurement> constraints(Step step, double headingSigmaRad) {
            return List.of();
        }

        @Override
        public void tie(KalmanFilter filter) {
            // It has no states of its own.
        }
    };

    Set<Input> inputs();

    /** Of its own states at the start. They begin at {@link States#HEADING}. */
    double[] sigmas();

    /** Adds the errors that those states share at the start. */
    void tie(KalmanFilter filter);

    /** Whether the step has the readings that it needs. */
    boolean covers(Step step);

    void reckon(Step step, Move move);

    /** What its other sensors say of the state at the end of a step that it has reckoned. */
    List<Measurement> constraints(Step step, double headingSigmaRad);
}
