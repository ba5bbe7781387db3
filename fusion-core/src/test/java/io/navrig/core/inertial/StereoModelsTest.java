package io.navrig.core.inertial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.filter.Jacobians;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Mapping;
import io.navrig.core.filter.Measurement;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.StereoFrame;
import io.navrig.core.time.GpsTime;
import io.navrig.core.vehicle.Installation;
import io.navrig.core.vehicle.StereoCamera;
import io.navrig.core.vision.Match;
import io.navrig.core.vision.Pinhole;
import io.navrig.core.vision.Rigid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class StereoModelsTest {
    private static final StereoCamera CAMERA = new StereoCamera(720, 700, 610, 185, 0.54, 1241, 376);
    private static final Rigid MOTION =
            new Rigid(Quaternion.about(new Vec3(0.01, -0.04, 0.005)), new Vec3(0.05, -0.02, -1.2));
    private static final Lenses TRUE_LENSES = new Lenses(0, 0, 0, 0);
    private static final Vec3 POINT_M = new Vec3(-6, 1.4, 12);
    private static final Quaternion ATTITUDE = Quaternion.about(new Vec3(2.7, 1.1, -0.2));

    @Test
    void thePixelRowsAreTheDerivativesOfTheProjection() {
        // The focal length's column leaves out the shift on purpose, so it is exact only for a turn.
        Jacobians.assertMatches(pixels(MOTION, 0), new double[PixelRows.RESIDUAL], 1e-5);
        Jacobians.assertMatches(
                pixels(new Rigid(MOTION.rotation(), Vec3.ZERO), 1), new double[PixelRows.RESIDUAL], 1e-5);
    }

    @Test
    void theMixedRowsErrIndependentlyAndEachLikeOnePixel() {
        PixelRows model = new PixelRows(CAMERA, new PixelRows.Step(MOTION, MOTION, TRUE_LENSES));
        Match seen = match(0, POINT_M, MOTION);
        DMatrixRMaj byPixels = new DMatrixRMaj(3, 6);
        for (int i = 0; i < 6; i++) {
            Vec3 nudgePx = States.AXES.get(i % 3).times(1e-4);
            double[][] rows = model.of(
                    i < 3
                            ? new Match(moved(seen.before(), nudgePx), seen.after())
                            : new Match(seen.before(), moved(seen.after(), nudgePx)));
            for (int row = 0; row < 3; row++) {
                byPixels.set(row, i, rows[row][PixelRows.RESIDUAL] / 1e-4);
            }
        }
        assertThat(CommonOps_DDRM.multTransB(byPixels, byPixels, null).data)
                .containsExactly(CommonOps_DDRM.identity(3).data, within(1e-4));
    }

    @Test
    void theFitFindsTheStepAndTheNoiseAmongMismatches() {
        SplittableRandom random = new SplittableRandom(1);
        List<Match> matches = new ArrayList<>();
        for (int i = 0; i < 300; i++) {
            Match exact = match(
                    i, new Vec3(random.nextDouble(-8, 8), random.nextDouble(-2, 2), random.nextDouble(12, 60)), MOTION);
            Vec3 mismatchPx = new Vec3(i % 20 == 0 ? 15 : 0, 0, 0);
            matches.add(new Match(
                    moved(exact.before(), noisePx(random)),
                    moved(exact.after(), noisePx(random).plus(mismatchPx))));
        }
        Rigid guess = new Rigid(MOTION.rotation(), MOTION.shiftM().times(0.9));
        PixelFit fit = PixelFit.of(CAMERA, matches, new PixelRows.Step(guess, MOTION, TRUE_LENSES), false, 0.01)
                .orElseThrow();

        assertThat(fit.step().motion().shiftM().minus(MOTION.shiftM()).norm()).isLessThan(0.02);
        assertThat(Math.sqrt(fit.variancePx2())).isCloseTo(0.5, within(0.04));
        assertThat(PixelFit.of(CAMERA, matches.subList(0, 5), fit.step(), false, 0.01))
                .isEmpty();
    }

    @Test
    void theCompressedRowsHaveTheDerivativesByTheTwoPoses() {
        Quaternion enuToEcef = Quaternion.about(new Vec3(0.4, -0.7, 1.9));
        CameraPose later = new CameraPose(new Vec3(3, -2, 1), ATTITUDE);
        CameraPose earlier =
                new CameraPose(later.ecefM().plus(ATTITUDE.rotate(MOTION.shiftM())), ATTITUDE.times(MOTION.rotation()));
        DMatrixRMaj root = new DMatrixRMaj(PixelFit.ROWS + 1, PixelFit.ROWS + 1);
        Arrays.setAll(root.data, i -> Math.sin(i));
        CameraStep step = new CameraStep(
                earlier,
                later,
                enuToEcef,
                enuToEcef.inverse().rotate(earlier.ecefM().minus(later.ecefM())),
                MOTION);

        Jacobians.assertMatches(
                Mapping.of(step.measurements(new PixelFit(new PixelRows.Step(MOTION, MOTION, TRUE_LENSES), root, 1))),
                new double[CameraStates.END],
                1e-6);
    }

    @Test
    void anExposuresRowsSayHowItsPoseFollowsFromTheState() {
        Exposure nominal = exposure(new double[CameraStates.END]);
        Quaternion ecefToEnu =
                flown(new double[CameraStates.END]).strapdown().enuToEcef().inverse();
        Jacobians.assertMatches(
                new Mapping() {
                    @Override
                    public double[] at(double[] state) {
                        CameraPose pose = exposure(state).pose();
                        double[] errors = new double[CameraStates.POSE];
                        States.add(
                                errors,
                                0,
                                ecefToEnu.rotate(
                                        pose.ecefM().minus(nominal.pose().ecefM())));
                        Quaternion turn = pose.cameraToEcef()
                                .times(nominal.pose().cameraToEcef().inverse());
                        States.add(errors, CameraStates.TURN, ecefToEnu.rotate(turn.turnRad()));
                        return errors;
                    }

                    @Override
                    public DMatrixRMaj jacobian(double[] state) {
                        DMatrixRMaj all = new DMatrixRMaj(CameraStates.END, CameraStates.END);
                        nominal.fillRows(all, nominal.motion());
                        return CommonOps_DDRM.extract(
                                all, CameraStates.LATER, CameraStates.MOUNTING, 0, CameraStates.END);
                    }
                },
                new double[CameraStates.END],
                1e-3);
    }

    @Test
    void theRoadsLineHasItsDerivatives() {
        Platform platform = flown(new double[CameraStates.END]);
        RoadUpdate update = new RoadUpdate(2);
        update.attach(platform);
        Measurement line =
                new Measurement(0, 1, update.line(platform.pointAt(new Vec3(1, 2, 0)), new Vec3(0.6, -0.8, 0)));

        Jacobians.assertMatches(line, platform.filter().state(), 1e-6);
    }

    @Test
    void readingsOnAStraightLineAreToldFromThoseOfAShakingOrAPerfectImu() {
        SplittableRandom random = new SplittableRandom(1);
        assertThat(filledReadings(i -> i >= 500 && i < 650 ? 1e-4 * (i - 500) : random.nextGaussian(0, 2e-3)))
                .isBetween(145L, 150L);
        assertThat(filledReadings(_ -> random.nextGaussian(0, 2e-3))).isZero();
        assertThat(filledReadings(i -> 1e-4 * Math.max(0, i - 500))).isZero();
    }

    private static long filledReadings(IntToDoubleFunction yawRadS) {
        FilledImu imu = new FilledImu();
        return IntStream.range(0, 1000)
                .filter(i -> imu.isFilled(
                        new ImuSample(new GpsTime(i), Vec3.ZERO, new Vec3(0, 0, yawRadS.applyAsDouble(i))), 0.01))
                .count();
    }

    private static Exposure exposure(double[] state) {
        return new Exposure(flown(state), new Vec3(1.5, 0.3, -1.6), 0.05 + state[CameraStates.DELAY]);
    }

    /** A platform in a turn, with these corrections made at its end. */
    private static Platform flown(double[] state) {
        Platform platform = new Platform(
                KalmanFilter.Kind.EKF,
                Installation.DEFAULT,
                new ErrorModel(Optional.empty(), 0),
                Geodetic.ofDegrees(49, 8, 100));
        CameraStates.appendTo(platform.filter(), false, 0);
        platform.align(Quaternion.about(new Vec3(Math.PI, 0, 0)), 0, 0);
        platform.strapdown().correct(Vec3.ZERO, new Vec3(12, -3, 0), Quaternion.IDENTITY);
        Vec3 rateRadS = new Vec3(0.02, -0.05, 0.3);
        for (int i = 0; i < 20; i++) {
            Vec3 turnRad = rateRadS.minus(States.block(state, States.RATE_BIAS)).times(0.01);
            platform.wake().add(0.01, turnRad, Vec3.ZERO);
        }
        IntStream.range(0, state.length).forEach(i -> platform.filter().set(i, state[i]));
        platform.feedBack();
        return platform;
    }

    /** The expected pixels, less the seen ones, as a function of the columns' unknowns. */
    private static Mapping pixels(Rigid motion, double focalShare) {
        Match seen = match(0, POINT_M, motion);
        PixelRows.Step nominal = new PixelRows.Step(motion, motion, TRUE_LENSES);
        return new Mapping() {
            @Override
            public double[] at(double[] changes) {
                double[] terms = changes.clone();
                terms[PixelRows.LENS + Lenses.FOCAL] *= focalShare;
                PixelRows.Step step =
                        new PixelRows.Step(nominal.movedBy(changes).motion(), motion, Lenses.of(terms, PixelRows.LENS));
                return Arrays.stream(new PixelRows(CAMERA, step).withLenses(Vec3.ZERO, seen))
                        .mapToDouble(row -> -row[PixelRows.RESIDUAL])
                        .toArray();
            }

            @Override
            public DMatrixRMaj jacobian(double[] changes) {
                double[][] rows = new PixelRows(CAMERA, nominal).withLenses(Vec3.ZERO, seen);
                Arrays.stream(rows).forEach(row -> row[PixelRows.LENS + Lenses.FOCAL] *= focalShare);
                return new DMatrixRMaj(rows);
            }
        };
    }

    private static Match match(int track, Vec3 pointM, Rigid motion) {
        return new Match(Pinhole.project(CAMERA, track, pointM), Pinhole.project(CAMERA, track, motion.apply(pointM)));
    }

    private static StereoFrame.Feature moved(StereoFrame.Feature feature, Vec3 byPx) {
        return new StereoFrame.Feature(
                feature.track(), feature.leftUPx() + byPx.x(), feature.vPx() + byPx.y(), feature.rightUPx() + byPx.z());
    }

    private static Vec3 noisePx(SplittableRandom random) {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(0.5);
    }
}
