package io.navrig.core.inertial;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The camera at the instant of a frame, as a function of the platform's state now. */
final class Exposure {
    /** What a mount gives, and what the IMU misses of a car's shaking. It does not add up from frame to frame. */
    private static final double SHAKE_M = 0.003;

    private static final double SHAKE_RAD = 3e-4;

    /** How fast the velocity and the rate of turn may change within the jitter. */
    private static final double JOLT_MPS2 = 2;

    private static final double JOLT_RAD_S2 = 0.5;

    private final Platform platform;
    private final double ageS;
    private final Point camera;
    private final Quaternion cameraToEnu;
    private final Vec3 fittedArmEnuM;

    /** The arm is from the rear axle, as the fitter gave it. */
    Exposure(Platform platform, Vec3 armFrdM, double ageS) {
        this.platform = platform;
        this.ageS = ageS;
        double[] state = platform.filter().state();
        Point then = platform.wake().before(platform.pointAt(armFrdM), ageS);
        fittedArmEnuM = then.imuToEnu().rotate(then.armM());
        camera = new Point(
                then.imuEnuM(),
                then.imuEnuMps(),
                then.imuToEnu(),
                then.rateRadS(),
                then.armM().plus(States.block(state, CameraStates.ARM)));
        cameraToEnu = then.imuToEnu()
                .times(platform.vehicleToImu())
                .times(Axle.CAMERA_TO_VEHICLE)
                .times(Quaternion.about(States.block(state, CameraStates.MOUNTING)));
    }

    CameraPose pose() {
        Strapdown strapdown = platform.strapdown();
        return new CameraPose(
                strapdown.ecefM(camera.offsetEnuM()), strapdown.enuToEcef().times(cameraToEnu));
    }

    /** As it is, with its noise. */
    SteadyMotion motion() {
        Quaternion enuToCamera = cameraToEnu.inverse();
        return new SteadyMotion(
                camera.velocityEnuMps(),
                enuToCamera.rotate(camera.velocityEnuMps()),
                enuToCamera.times(camera.imuToEnu()).rotate(camera.rateRadS()));
    }

    /** Writes into the later pose's rows, which must be zero, how its error follows from the other states'. */
    void fillRows(DMatrixRMaj transition, SteadyMotion steady) {
        Quaternion imuToEnu = camera.imuToEnu();
        Vec3 armEnuM = imuToEnu.rotate(camera.armM());
        for (int i = 0; i < 3; i++) {
            Vec3 unit = States.AXES.get(i);
            add(transition, States.POSITION + i, unit, Vec3.ZERO);
            add(transition, States.VELOCITY + i, unit.times(-ageS), Vec3.ZERO);
            add(transition, States.ATTITUDE + i, unit.cross(armEnuM), unit);
            Vec3 turnRad = imuToEnu.rotate(unit).times(ageS);
            add(transition, States.RATE_BIAS + i, turnRad.cross(armEnuM), turnRad);
            add(transition, CameraStates.ARM + i, imuToEnu.rotate(unit), Vec3.ZERO);
            add(transition, CameraStates.MOUNTING + i, Vec3.ZERO, cameraToEnu.rotate(unit));
        }
        Vec3 byPitch = imuToEnu.rotate(States.Y).times(-1);
        Vec3 byYaw = imuToEnu.times(platform.vehicleToImu()).rotate(States.Z).times(-1);
        add(transition, States.MOUNT_PITCH, byPitch.cross(fittedArmEnuM), byPitch);
        add(transition, States.MOUNT_YAW, byYaw.cross(fittedArmEnuM), byYaw);
        add(
                transition,
                CameraStates.DELAY,
                steady.velocityEnuMps().times(-1),
                cameraToEnu.rotate(steady.rateRadS()).times(-1));
    }

    /** The later pose's own noise: the jitter of its stamp, which the filter keeps as a state, and shaking. */
    DMatrixRMaj noise(int size, double jitterS) {
        DMatrixRMaj late = new DMatrixRMaj(size, 1);
        add(
                late,
                0,
                camera.velocityEnuMps().times(-jitterS),
                camera.imuToEnu().rotate(camera.rateRadS()).times(-jitterS));
        late.set(CameraStates.JITTER, jitterS);
        DMatrixRMaj noise = CommonOps_DDRM.multTransB(late, late, null);
        double squareS2 = jitterS * jitterS;
        States.addDiagonal(noise, CameraStates.LATER, States.squared(SHAKE_M + JOLT_MPS2 * squareS2));
        States.addDiagonal(
                noise, CameraStates.LATER + CameraStates.TURN, States.squared(SHAKE_RAD + JOLT_RAD_S2 * squareS2));
        return noise;
    }

    private static void add(DMatrixRMaj matrix, int column, Vec3 moveM, Vec3 turnRad) {
        States.add(matrix, CameraStates.LATER, column, moveM);
        States.add(matrix, CameraStates.LATER + CameraStates.TURN, column, turnRad);
    }
}
