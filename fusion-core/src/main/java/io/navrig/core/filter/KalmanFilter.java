package io.navrig.core.filter;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/** A Gaussian state, and the steps that move and correct it. The same models serve the extended and the unscented form. */
public final class KalmanFilter {
    private final Kind kind;
    private double[] state;
    private DMatrixRMaj covariance;
    private Sensitivity sensitivity = Sensitivity.UNKEPT;
    private Optional<Anchor> anchor = Optional.empty();

    public enum Kind {
        EKF,
        UKF
    }

    /** The states start at zero, independent of one another. */
    public KalmanFilter(Kind kind, double... sigmas) {
        this(
                kind,
                new double[sigmas.length],
                CommonOps_DDRM.diag(
                        Arrays.stream(sigmas).map(sigma -> sigma * sigma).toArray()));
    }

    public KalmanFilter(Kind kind, double[] state, DMatrixRMaj covariance) {
        this.kind = kind;
        this.state = state.clone();
        this.covariance = covariance.copy();
    }

    public KalmanFilter copy() {
        KalmanFilter copy = new KalmanFilter(kind, state, covariance);
        copy.sensitivity = sensitivity;
        copy.anchor = anchor;
        return copy;
    }

    /** From here on, it keeps how its state depends on the present one. */
    public void mark() {
        sensitivity = Sensitivity.of(state.length);
    }

    /**
     * The derivative of the state by the state at the last {@link #mark}, through every step and update since, with the
     * gains that they had. It lets a monitor replay the past without knowing the models. Empty before the first mark.
     */
    public Optional<DMatrixRMaj> sinceMark() {
        return sensitivity.matrix().map(DMatrixRMaj::copy);
    }

    /** From here on it carries the present state along, for a smoother, and so do its copies. */
    public void anchor(long id) {
        anchor = Optional.of(Anchor.of(id, covariance));
    }

    public Optional<Anchor> anchor() {
        return anchor;
    }

    public int size() {
        return state.length;
    }

    public double state(int index) {
        return state[index];
    }

    /** A copy. */
    public double[] state() {
        return state.clone();
    }

    public double covariance(int row, int column) {
        return covariance.get(row, column);
    }

    /** A copy. */
    public DMatrixRMaj covariance() {
        return covariance.copy();
    }

    public double sigma(int index) {
        return Math.sqrt(Math.max(0, covariance.get(index, index)));
    }

    /** Moves a state and keeps what is known of its error, as when a correction is fed back. */
    public void set(int index, double value) {
        state[index] = value;
    }

    /** Forgets what was known of a state. */
    public void reset(int index, double value, double variance) {
        for (int i = 0; i < state.length; i++) {
            covariance.set(i, index, 0);
            covariance.set(index, i, 0);
        }
        state[index] = value;
        covariance.set(index, index, variance);
        sensitivity = sensitivity.forgetting(index, state.length);
        anchor = anchor.map(old -> old.forgetting(index, state.length));
    }

    /** Adds one error, of this variance, to all of these states. */
    public void widen(double variance, int... indices) {
        for (int row : indices) {
            for (int column : indices) {
                covariance.add(row, column, variance);
            }
        }
    }

    /** Appends an independent state, and returns its index. */
    public int append(double value, double variance) {
        int index = state.length;
        DMatrixRMaj larger = new DMatrixRMaj(index + 1, index + 1);
        CommonOps_DDRM.insert(covariance, larger, 0, 0);
        covariance = larger;
        state = Arrays.copyOf(state, index + 1);
        reset(index, value, variance);
        return index;
    }

    /** The states after it move up by one. */
    public void remove(int index) {
        int[] kept = IntStream.range(0, state.length).filter(i -> i != index).toArray();
        covariance = CommonOps_DDRM.extract(covariance, kept, kept.length, kept, kept.length, null);
        state = Arrays.stream(kept).mapToDouble(this::state).toArray();
        sensitivity = sensitivity.keeping(kept);
        anchor = anchor.map(old -> old.keeping(kept));
    }

    public void predict(Motion motion) {
        Projection moved = project(motion);
        sensitivity = sensitivity.through(() -> motion.jacobian(state));
        anchor = anchor.map(old -> old.withCross(crossWith(old, motion, moved)));
        covariance = symmetric(CommonOps_DDRM.add(moved.covariance(), motion.noise(state), null));
        state = moved.mean().data;
    }

    /** A linear step, which is the same in both forms. */
    public void predict(DMatrixRMaj transition, DMatrixRMaj noise) {
        transform(transition);
        CommonOps_DDRM.addEquals(covariance, noise);
    }

    /** Multiplies the state by a square matrix, as for a change of frame. */
    public void transform(DMatrixRMaj matrix) {
        sensitivity = sensitivity.through(() -> matrix);
        anchor = anchor.map(old -> old.withCross(Products.sparseTimes(matrix, old.cross())));
        state = CommonOps_DDRM.mult(matrix, new DMatrixRMaj(state), null).data;
        DMatrixRMaj half = Products.sparseTimes(matrix, covariance);
        CommonOps_DDRM.transpose(half);
        covariance = symmetric(Products.sparseTimes(matrix, half));
    }

    public Innovation innovation(Measurement measurement) {
        return innovations(List.of(measurement)).getFirst();
    }

    /** Each against the present state. */
    public List<Innovation> innovations(List<Measurement> measurements) {
        if (measurements.isEmpty()) {
            return List.of();
        }
        Projection expected = project(Mapping.of(measurements));
        return IntStream.range(0, measurements.size())
                .mapToObj(i -> new Innovation(
                        measurements.get(i).value() - expected.mean().get(i),
                        expected.covariance().get(i, i) + measurements.get(i).variance()))
                .toList();
    }

    /**
     * Takes in the measurements together, if their squared Mahalanobis distance is within the gate.
     *
     * @return false if it changed nothing, which is also its answer to numbers that are not finite
     */
    public boolean update(List<Measurement> measurements, double gateChiSquare) {
        if (measurements.isEmpty()) {
            return false;
        }
        Projection expected = project(Mapping.of(measurements));
        DMatrixRMaj spread = expected.covariance();
        DMatrixRMaj residuals = new DMatrixRMaj(measurements.size(), 1);
        for (int i = 0; i < measurements.size(); i++) {
            spread.add(i, i, measurements.get(i).variance());
            residuals.set(i, measurements.get(i).value() - expected.mean().get(i));
        }
        DMatrixRMaj inverse = new DMatrixRMaj(spread.numRows, spread.numCols);
        if (MatrixFeatures_DDRM.hasUncountable(spread) || !CommonOps_DDRM.invertSPD(spread.copy(), inverse)) {
            return false;
        }
        double chiSquare = CommonOps_DDRM.dot(residuals, CommonOps_DDRM.mult(inverse, residuals, null));
        if (!Double.isFinite(chiSquare) || chiSquare > gateChiSquare) {
            return false;
        }
        DMatrixRMaj gain = CommonOps_DDRM.mult(expected.cross(), inverse, null);
        sensitivity = sensitivity.corrected(gain, () -> Mapping.of(measurements).jacobian(state));
        anchor = anchor.map(old ->
                old.corrected(crossWith(old, Mapping.of(measurements), expected), expected.cross(), spread, residuals));
        CommonOps_DDRM.multAdd(gain, residuals, DMatrixRMaj.wrap(state.length, 1, state));
        // Joseph's form without a Jacobian, P - KC' - CK' + KSK', in which an error of the gain counts only squared.
        DMatrixRMaj factor = CommonOps_DDRM.mult(gain, spread, null);
        CommonOps_DDRM.addEquals(factor, -2, expected.cross());
        CommonOps_DDRM.multAddTransB(factor, gain, covariance);
        symmetric(covariance);
        return true;
    }

    public boolean update(List<Measurement> measurements) {
        return update(measurements, Double.POSITIVE_INFINITY);
    }

    /** The covariance of a mapping's result with the anchor. The unscented form has a regression for a Jacobian. */
    private DMatrixRMaj crossWith(Anchor earlier, Mapping mapping, Projection projected) {
        return kind == Kind.UKF
                ? CommonOps_DDRM.multTransA(projected.cross(), Semidefinite.solve(covariance, earlier.cross()), null)
                : Products.sparseTimes(mapping.jacobian(state), earlier.cross());
    }

    private Projection project(Mapping mapping) {
        Optional<Projection> unscented =
                kind == Kind.UKF ? Unscented.project(state, covariance, mapping) : Optional.empty();
        return unscented.orElseGet(() -> Projection.linearised(state, covariance, mapping));
    }

    private static DMatrixRMaj symmetric(DMatrixRMaj matrix) {
        for (int i = 0; i < matrix.numRows; i++) {
            for (int j = 0; j < i; j++) {
                double mean = (matrix.unsafe_get(i, j) + matrix.unsafe_get(j, i)) / 2;
                matrix.unsafe_set(i, j, mean);
                matrix.unsafe_set(j, i, mean);
            }
        }
        return matrix;
    }
}
