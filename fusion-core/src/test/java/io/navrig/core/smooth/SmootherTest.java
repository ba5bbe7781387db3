package io.navrig.core.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.estimate.FilterView;
import io.navrig.core.estimate.Solution;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import io.navrig.core.filter.Motion;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.time.GpsTime;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A vehicle on a line, with a measured position and a phase that has a clock and an ambiguity in it. */
class SmootherTest {
    private static final LocalFrame FRAME = new LocalFrame(Geodetic.ofDegrees(48, 2, 100));
    private static final int EPOCHS = 12;
    private static final int SLIP_AT = 7;
    private static final int EAST = 0;
    private static final int NORTH = 1;
    private static final int CLOCK = 2;
    private static final int AMBIGUITY = 3;
    private static final double WALK_M2 = 0.25;
    private static final double PRIOR_M2 = 100;

    /** The clock is kept in kilometres, and the ambiguity in millimetres. */
    private static final double[] WEIGHTS = {1, 1000, 0.001};

    @TempDir
    Path scratch;

    /** The unknowns of the batch are each epoch's east, the clock, and the ambiguities before and after the slip. */
    private final DMatrixRMaj normal = new DMatrixRMaj(EPOCHS + 3, EPOCHS + 3);

    private final DMatrixRMaj right = new DMatrixRMaj(EPOCHS + 3, 1);

    @ParameterizedTest
    @EnumSource(KalmanFilter.Kind.class)
    void agreesWithBatchLeastSquaresThroughFeedbackSlipsCopiesAndSingularStates(KalmanFilter.Kind kind) {
        List<Smoothed> track = smoothed(kind);

        DMatrixRMaj covariance = normal.copy();
        CommonOps_DDRM.invert(covariance);
        DMatrixRMaj batch = CommonOps_DDRM.mult(covariance, right, null);
        assertThat(track).hasSize(EPOCHS);
        for (int i = 0; i < EPOCHS; i++) {
            assertThat(FRAME.offsetEnuM(track.get(i).position()).x()).isCloseTo(batch.get(i), within(1e-6));
            assertThat(track.get(i).covariance().eastM2()).isCloseTo(covariance.get(i, i), within(1e-7));
        }
    }

    @Test
    void nothingIsCarriedBackOverARestartAndAlertsAreLeftOut() {
        KalmanFilter first = new KalmanFilter(KalmanFilter.Kind.EKF, 10, 10);
        KalmanFilter second = new KalmanFilter(KalmanFilter.Kind.EKF, 10, 10);
        List<Smoothed> track = new ArrayList<>();
        try (Smoother smoother = new Smoother(scratch)) {
            smoother.add(solution(0, false), view(first, 0));
            first.update(List.of(Measurement.of(EAST, 4, 100)));
            smoother.add(solution(1, true), view(first, 0));
            second.update(List.of(Measurement.of(EAST, 50, 100)));
            smoother.add(solution(2, false), view(second, 0));
            smoother.add(solution(3, false), Optional.empty());
            try (SmoothedTrack finished = smoother.finish()) {
                finished.forEach(track::add);
            }
        }

        assertThat(track)
                .map(epoch -> Math.round(FRAME.offsetEnuM(epoch.position()).x()))
                .containsExactly(2L, 25L);
        assertThat(track.getFirst().headingRad().orElseThrow()).isCloseTo(1.02, within(1e-9));
        assertThat(scratch).isEmptyDirectory();
    }

    @Test
    void cautionGrowsWithSurpriseAndKeepsWhatTheFilterDoesNotModel() {
        assertThat(sigmaM(1, 0, 1)).isCloseTo(3, within(0.01));
        assertThat(sigmaM(1, 0, 50)).isCloseTo(15, within(0.01));
        assertThat(sigmaM(0.001, 2, 1)).isCloseTo(6, within(0.01));
        assertThat(sigmaM(0, 0, 0) * LevelCovariance.SIGMAS_95).isCloseTo(0.05, within(1e-6));
    }

    private static double sigmaM(double ownM, double unmodelledM, double surprise) {
        Smoothed epoch = new Smoothed(
                GpsTime.ofWeek(2400, 0),
                FRAME.origin(),
                LevelCovariance.circular(ownM),
                LevelCovariance.circular(unmodelledM),
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                surprise);
        return Caution.of(List.of(epoch), false).covariance(epoch).majorSigmaM();
    }

    private List<Smoothed> smoothed(KalmanFilter.Kind kind) {
        Random random = new Random(1);
        KalmanFilter filter = new KalmanFilter(kind, 10, 10, 10 / WEIGHTS[1], 10 / WEIGHTS[2]);
        IntStream.of(0, EPOCHS, EPOCHS + 1, EPOCHS + 2)
                .forEach(unknown -> observe(0, PRIOR_M2, new int[] {unknown}, 1));
        double fedBackM = 0;
        List<Smoothed> track = new ArrayList<>();
        try (Smoother smoother = new Smoother(scratch)) {
            for (int i = 0; i < EPOCHS; i++) {
                filter = i == 0 ? filter : advanced(filter, i);
                double codeM = i + random.nextGaussian();
                double phaseM = i + (i < SLIP_AT ? 3 : -5) + 0.003 * random.nextGaussian();
                filter.update(List.of(
                        Measurement.of(EAST, codeM - fedBackM, 1),
                        Measurement.linear(phaseM - fedBackM, 1e-5, new int[] {EAST, CLOCK, AMBIGUITY}, WEIGHTS)));
                observe(codeM, 1, new int[] {i}, 1);
                observe(phaseM, 1e-5, new int[] {i, EPOCHS, EPOCHS + (i < SLIP_AT ? 1 : 2)}, 1, 1, 1);
                fedBackM += filter.state(EAST);
                filter.set(EAST, 0);
                addTwinAndConstant(filter);
                smoother.add(solution(i, false), view(filter, fedBackM));
            }
            try (SmoothedTrack finished = smoother.finish()) {
                finished.forEach(track::add);
            }
        }
        return track;
    }

    private KalmanFilter advanced(KalmanFilter before, int epoch) {
        KalmanFilter filter = before.copy();
        filter.remove(AMBIGUITY + 2);
        filter.remove(AMBIGUITY + 1);
        filter.predict(new Motion() {
            @Override
            public double[] at(double[] state) {
                return state.clone();
            }

            @Override
            public DMatrixRMaj jacobian(double[] state) {
                return CommonOps_DDRM.identity(state.length);
            }

            @Override
            public DMatrixRMaj noise(double[] state) {
                return CommonOps_DDRM.diag(WALK_M2 / 2, 1, 0, 0);
            }
        });
        filter.widen(WALK_M2 / 2, EAST);
        observe(0, WALK_M2, new int[] {epoch, epoch - 1}, 1, -1);
        if (epoch == SLIP_AT) {
            filter.reset(AMBIGUITY, 0, PRIOR_M2 / WEIGHTS[2] / WEIGHTS[2]);
        }
        return filter;
    }

    /** Either makes the covariance singular. */
    private static void addTwinAndConstant(KalmanFilter filter) {
        int twin = filter.append(0, 0);
        DMatrixRMaj cloning = CommonOps_DDRM.identity(filter.size());
        cloning.set(twin, EAST, 1);
        filter.transform(cloning);
        filter.append(7, 0);
    }

    private void observe(double value, double variance, int[] unknowns, double... weights) {
        for (int i = 0; i < unknowns.length; i++) {
            right.add(unknowns[i], 0, weights[i] * value / variance);
            for (int j = 0; j < unknowns.length; j++) {
                normal.add(unknowns[i], unknowns[j], weights[i] * weights[j] / variance);
            }
        }
    }

    private static Optional<FilterView> view(KalmanFilter filter, double fedBackM) {
        DMatrixRMaj rows = new DMatrixRMaj(3, filter.size());
        rows.set(0, EAST, 1);
        rows.set(1, NORTH, 1);
        return Optional.of(new FilterView(filter, FRAME.positionAt(new Vec3(fedBackM + filter.state(EAST), 0, 0)), rows)
                .withHeading(EAST, 0.01));
    }

    private static Solution solution(int second, boolean alert) {
        return new Solution(
                        GpsTime.ofWeek(2400, second),
                        FRAME.origin(),
                        Optional.empty(),
                        OptionalDouble.empty(),
                        alert,
                        8)
                .withHeading(1);
    }
}
