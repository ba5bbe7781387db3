package io.navrig.core.inertial;

import static io.navrig.core.inertial.States.ATTITUDE;
import static io.navrig.core.inertial.States.AXES;
import static io.navrig.core.inertial.States.Z;
import static io.navrig.core.inertial.States.addDiagonal;
import static io.navrig.core.inertial.States.squared;

import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.RotationFit;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.SlamPose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * A monocular SLAM system as a black box. It waits until the filter has converged and the vehicle moves, fits the map's
 * frame to the first poses, and then estimates it. After a jump of the map it fits the frame again.
 */
final class SlamAid implements Aid {
    private static final double CONVERGED_RAD = Math.toRadians(5);
    private static final double BASELINE_M = 20;
    private static final double MAX_POSE_GAP_S = 2;
    private static final double ANCHOR_EVERY_M = 3;

    /** The first fit is not counted as knowledge, since it comes from the filter itself. */
    private static final double FIRST_SHIFT_M = 30;

    private static final double FIRST_TURN_RAD = Math.toRadians(10);
    private static final double FIRST_SCALE = 0.2;
    private static final double CAMERA_RAD = Math.toRadians(3);

    /** Both are passed 9999 times in 10,000. */
    private static final double POSE_GATE_CHI_SQUARE = 27.9;

    private static final double HEADING_GATE_CHI_SQUARE = 15.1;
    private static final double PATIENCE_S = 1;

    /** How fast the velocity and the rate of turn may have changed since a pose was taken. */
    private static final double JOLT_MPS2 = 2;

    private static final double JOLT_RAD_S2 = 0.3;

    private final Settings settings;
    private final Doubt doubt = new Doubt(PATIENCE_S);
    private @Nullable SlamPose latest;
    private @Nullable Sighting first;
    private @Nullable MapFrame frame;
    private double waitedS;

    /** The drifts are variances for each metre driven. */
    record Settings(
            boolean headingOnly,
            boolean freezes,
            Vec3 cameraFrdM,
            double noiseM,
            double noiseRad,
            double driftM2,
            double driftRad2,
            double scaleDrift2) {}

    private record Sighting(Vec3 ecefM, Vec3 inMap) {}

    SlamAid(Settings settings) {
        this.settings = settings;
    }

    @Override
    public void sense(Sample reading) {
        if (reading instanceof SlamPose pose) {
            latest = pose;
        }
    }

    @Override
    public void apply(Platform platform, Moment moment) {
        SlamPose pose = latest;
        latest = null;
        waitedS += moment.elapsedS();
        if (!platform.isAligned()) {
            frame = null;
        }
        if (!platform.isAligned() || waitedS > MAX_POSE_GAP_S) {
            first = null;
        }
        if (pose != null && platform.isAligned()) {
            double ageS = moment.time().secondsSince(pose.time());
            if (frame == null) {
                start(platform, pose, camera(platform, ageS));
            } else {
                track(platform, pose, ageS, settings.freezes() && moment.outage());
            }
        }
        waitedS = pose == null ? waitedS : 0;
    }

    private void start(Platform platform, SlamPose pose, Point camera) {
        Strapdown strapdown = platform.strapdown();
        Sighting here = new Sighting(strapdown.ecefM(camera.offsetEnuM()), pose.positionInMap());
        if (first == null || platform.filter().sigma(ATTITUDE + 2) > CONVERGED_RAD) {
            first = here;
            return;
        }
        Vec3 wayM = here.ecefM().minus(first.ecefM());
        Vec3 wayInMap = here.inMap().minus(first.inMap());
        if (wayM.norm() < BASELINE_M) {
            return;
        }
        first = null;
        double metresPerUnit = wayM.norm() / wayInMap.norm();
        Quaternion cameraToImu = platform.vehicleToImu().times(Axle.CAMERA_TO_VEHICLE);
        Quaternion cameraToEcef = strapdown.enuToEcef().times(camera.imuToEnu()).times(cameraToImu);
        // Points along a road leave the roll about it open, so the camera's axes are matched too.
        RotationFit fit = new RotationFit();
        AXES.forEach(axis -> fit.add(pose.cameraToMap().normalised().rotate(axis), cameraToEcef.rotate(axis)));
        if (!settings.headingOnly()) {
            fit.add(wayInMap.times(1 / wayInMap.norm()), wayM.times(1 / wayM.norm()));
        }
        fit.rotation().ifPresent(mapToEcef -> {
            frame = new MapFrame(
                    here.ecefM(), here.inMap(), mapToEcef, settings.headingOnly() ? 1 : metresPerUnit, cameraToImu);
            resetStates(platform);
        });
    }

    private static void resetStates(Platform platform) {
        while (platform.filter().size() < MapFrame.END) {
            platform.filter().append(0, 0);
        }
        platform.forget(MapFrame.SHIFT, FIRST_SHIFT_M);
        platform.forget(MapFrame.TURN, FIRST_TURN_RAD);
        platform.forget(MapFrame.CAMERA, CAMERA_RAD);
        platform.filter().reset(MapFrame.SCALE, 0, squared(FIRST_SCALE));
    }

    private void track(Platform platform, SlamPose pose, double ageS, boolean frozen) {
        Strapdown strapdown = platform.strapdown();
        Point camera = camera(platform, ageS);
        MapFrame map = drifted(platform, fedBack(platform, frozen), strapdown.ecefM(camera.offsetEnuM()));
        frame = map;
        double varianceM2 = squared(settings.noiseM()) + squared(JOLT_MPS2 * ageS * ageS / 2);
        double varianceRad2 = squared(settings.noiseRad()) + squared(JOLT_RAD_S2 * ageS * ageS / 2);
        List<Measurement> measurements = new ArrayList<>();
        for (Vec3 axis : settings.headingOnly() ? List.of(Z) : AXES) {
            measurements.add(map.attitude(strapdown, camera, pose.cameraToMap().normalised(), axis, varianceRad2));
            if (!settings.headingOnly()) {
                measurements.add(map.position(strapdown, camera, pose.positionInMap(), axis, varianceM2));
            }
        }
        boolean taken =
                platform.update(measurements, settings.headingOnly() ? HEADING_GATE_CHI_SQUARE : POSE_GATE_CHI_SQUARE);
        if (doubt.isRaisedBy(!taken, Math.min(waitedS, PATIENCE_S / 2))) {
            frame = null;
        }
    }

    /** A frozen frame takes no corrections, and keeps the error that they would have removed. */
    private MapFrame fedBack(Platform platform, boolean frozen) {
        KalmanFilter filter = platform.filter();
        double[] state = filter.state();
        if (frozen) {
            DMatrixRMaj refused = new DMatrixRMaj(MapFrame.END, 1);
            System.arraycopy(state, MapFrame.SHIFT, refused.data, MapFrame.SHIFT, MapFrame.CAMERA - MapFrame.SHIFT);
            filter.predict(CommonOps_DDRM.identity(MapFrame.END), CommonOps_DDRM.multTransB(refused, refused, null));
            Arrays.fill(state, MapFrame.SHIFT, MapFrame.CAMERA, 0);
        }
        for (int i = MapFrame.SHIFT; i < MapFrame.END; i++) {
            filter.set(i, 0);
        }
        return Objects.requireNonNull(frame)
                .corrected(state, platform.strapdown().enuToEcef());
    }

    /** Brings the anchor along, and allows for the map's drift on the way. */
    private MapFrame drifted(Platform platform, MapFrame map, Vec3 cameraEcefM) {
        Vec3 moveM = platform.strapdown().frame().rotateToEnu(cameraEcefM.minus(map.anchorEcefM()));
        double lengthM = moveM.norm();
        if (lengthM < ANCHOR_EVERY_M) {
            return map;
        }
        DMatrixRMaj noise = new DMatrixRMaj(MapFrame.END, MapFrame.END);
        double wanderM2 = (settings.driftRad2() + settings.scaleDrift2()) * lengthM * lengthM / 3;
        addDiagonal(noise, MapFrame.SHIFT, (settings.driftM2() + wanderM2) * lengthM);
        addDiagonal(noise, MapFrame.TURN, settings.driftRad2() * lengthM);
        noise.set(MapFrame.SCALE, MapFrame.SCALE, settings.scaleDrift2() * lengthM);
        platform.filter().predict(MapFrame.transition(moveM), noise);
        return map.anchoredAt(cameraEcefM);
    }

    /** As it was when the pose was taken. */
    private Point camera(Platform platform, double ageS) {
        Point now = platform.pointAt(settings.cameraFrdM());
        Vec3 meanMps = now.imuEnuMps().minus(platform.accelerationEnuMps2().times(ageS / 2));
        return new Point(
                now.imuEnuM().minus(meanMps.times(ageS)),
                now.imuEnuMps(),
                now.imuToEnu().times(Quaternion.about(now.rateRadS().times(-ageS))),
                now.rateRadS(),
                now.armM());
    }
}
