package io.navrig.core.inertial;

import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.StereoFrame;
import io.navrig.core.time.GpsTime;
import io.navrig.core.vision.Rigid;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Tight coupling of a stereo camera, after Liu (2018). He takes the camera's last pose as exact, so each frame seems to
 * fix the position anew. Here that pose stays in the filter beside the new one, and the pixels tell only of the step between them.
 */
final class StereoAid implements Aid {
    private static final double MAX_DELAY_S = 0.3;
    private static final double MAX_AGE_S = 0.8;
    private static final double MAX_FRAME_GAP_S = 1.1;
    private static final int MAX_WAITING = 64;

    /** The jitter of the stamps is learnt from the frames, within these bounds and by this share a frame. */
    private static final double FIRST_JITTER_S = 0.02;

    private static final double LEAST_JITTER_S = 0.001;
    private static final double MOST_JITTER_S = 0.05;
    private static final double JITTER_MEMORY = 0.05;
    private static final double JITTER_GROWTH = 1.3;

    private final Settings settings;
    private final PixelUpdate update;
    private final Deque<StereoFrame> waiting = new ArrayDeque<>();
    private SteadyMotion steadiness = SteadyMotion.REST;
    private @Nullable Taken last;
    private double jitterS = FIRST_JITTER_S;

    /** A frame, with the platform's counts as they stood when it was taken. */
    private record Taken(StereoFrame frame, CameraPose pose, Vec3 correctionM, int restarts) {}

    /** @param exact the paper's form, which trusts the last pose, the points and the calibration */
    record Settings(Vec3 armFrdM, boolean exact, double mountingRad, double leastNoisePx) {}

    StereoAid(Settings settings, long seed) {
        this.settings = settings;
        update = new PixelUpdate(settings.exact(), settings.leastNoisePx(), seed);
    }

    @Override
    public void attach(Platform platform) {
        CameraStates.appendTo(platform.filter(), settings.exact(), settings.mountingRad());
    }

    @Override
    public void sense(Sample reading) {
        if (reading instanceof StereoFrame frame && waiting.size() < MAX_WAITING) {
            waiting.addLast(frame);
        }
    }

    @Override
    public boolean isDue(Platform platform, GpsTime now) {
        return !waiting.isEmpty() && ageS(platform, waiting.getFirst(), now) >= 0;
    }

    @Override
    public void catchUp(Platform platform, GpsTime now) {
        while (isDue(platform, now)) {
            StereoFrame frame = waiting.removeFirst();
            double ageS = ageS(platform, frame, now);
            boolean fresh = last == null || last.frame().time().isBefore(frame.time());
            if (platform.isAligned()
                    && fresh
                    && ageS < MAX_AGE_S
                    && !frame.features().isEmpty()) {
                take(platform, frame, new Exposure(platform, settings.armFrdM(), ageS));
            }
        }
    }

    @Override
    public void apply(Platform platform, Moment moment) {
        catchUp(platform, moment.time());
    }

    /** For when the platform's pose is overwritten: the last frame's pose goes along with it. */
    void carry(UnaryOperator<CameraPose> move) {
        if (last != null) {
            last = new Taken(last.frame(), move.apply(last.pose()), last.correctionM(), last.restarts());
        }
    }

    private static double ageS(Platform platform, StereoFrame frame, GpsTime now) {
        return now.secondsSince(frame.time())
                + Math.clamp(platform.filter().state(CameraStates.DELAY), -MAX_DELAY_S, MAX_DELAY_S);
    }

    private void take(Platform platform, StereoFrame frame, Exposure exposure) {
        Taken before = last;
        Taken now = new Taken(frame, exposure.pose(), platform.totalCorrectionM(), platform.restarts());
        last = now;
        steadiness = steadiness.following(exposure.motion());
        if (before == null
                || before.restarts() != now.restarts()
                || frame.time().secondsSince(before.frame().time()) > MAX_FRAME_GAP_S) {
            addPose(platform.filter(), exposure, 0);
            return;
        }
        Quaternion enuToEcef = platform.strapdown().enuToEcef();
        CameraPose earlier = before.pose().corrected(platform.filter().state(), CameraStates.LATER, enuToEcef);
        Vec3 mechanisedM = enuToEcef
                .inverse()
                .rotate(before.pose().ecefM().minus(now.pose().ecefM()))
                .plus(now.correctionM().minus(before.correctionM()));
        addPose(platform.filter(), exposure, mechanisedM.norm());
        Rigid steady =
                steadiness.stepOver(frame.time().secondsSince(before.frame().time()));
        CameraStep step = new CameraStep(earlier, now.pose(), enuToEcef, mechanisedM, steady);
        learnJitter(platform.filter(), update.apply(platform, step, before.frame(), frame));
    }

    /** The later pose becomes the earlier, and the exposure the later. Their states are then zero. */
    private void addPose(KalmanFilter filter, Exposure exposure, double drivenM) {
        int size = filter.size();
        boolean exact = settings.exact();
        DMatrixRMaj transition = CommonOps_DDRM.identity(size);
        for (int i = 0; i < CameraStates.POSE; i++) {
            transition.set(CameraStates.EARLIER + i, CameraStates.EARLIER + i, 0);
            transition.set(CameraStates.EARLIER + i, CameraStates.LATER + i, exact ? 0 : 1);
            transition.set(CameraStates.LATER + i, CameraStates.LATER + i, 0);
        }
        transition.set(CameraStates.JITTER, CameraStates.JITTER, 0);
        exposure.fillRows(transition, steadiness);
        DMatrixRMaj noise = exact ? new DMatrixRMaj(size, size) : exposure.noise(size, jitterS);
        CameraStates.addWalks(noise, exact ? 0 : drivenM);
        filter.predict(transition, noise);
        for (int i = CameraStates.EARLIER; i < CameraStates.MOUNTING; i++) {
            filter.set(i, 0);
        }
    }

    /** A step of expectation-maximisation. A frame that did not fit may have had a worse stamp than was allowed for. */
    private void learnJitter(KalmanFilter filter, boolean fitted) {
        double squareS2 =
                States.squared(filter.state(CameraStates.JITTER)) + States.squared(filter.sigma(CameraStates.JITTER));
        jitterS = Math.clamp(
                fitted
                        ? Math.sqrt((1 - JITTER_MEMORY) * jitterS * jitterS + JITTER_MEMORY * squareS2)
                        : JITTER_GROWTH * jitterS,
                LEAST_JITTER_S,
                MOST_JITTER_S);
    }
}
