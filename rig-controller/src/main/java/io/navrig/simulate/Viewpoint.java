package io.navrig.simulate;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;

/** Where a camera is. Its axes are right, down and forward. */
record Viewpoint(Vec3 ecefM, Quaternion cameraToEcef) {
    /** From the camera's axes to the vehicle's forward, right and down. */
    static final Quaternion CAMERA_TO_BODY = new Quaternion(0.5, 0.5, 0.5, 0.5);

    /** Of a camera that looks along the vehicle. */
    static Viewpoint of(VehicleState state, Vec3 armFrdM) {
        PathPoint path = state.path();
        return new Viewpoint(
                state.positionOf(armFrdM).ecefM(),
                bodyToEcef(state.position(), path.heading().rad(), path.pitch().rad())
                        .times(CAMERA_TO_BODY));
    }

    /** From the forward, right and down of a vehicle that does not roll. */
    static Quaternion bodyToEcef(Geodetic place, double headingRad, double pitchRad) {
        return Quaternion.about(new Vec3(0, 0, place.lonRad()))
                .times(Quaternion.about(new Vec3(0, -place.latRad() - Math.PI / 2, 0)))
                .times(Quaternion.about(new Vec3(0, 0, headingRad)))
                .times(Quaternion.about(new Vec3(0, pitchRad, 0)));
    }

    Vec3 toCamera(Vec3 pointEcefM) {
        return cameraToEcef.inverse().rotate(pointEcefM.minus(ecefM));
    }

    Vec3 toEcef(Vec3 inCameraM) {
        return ecefM.plus(cameraToEcef.rotate(inCameraM));
    }

    Viewpoint turned(Vec3 inCameraRad) {
        return new Viewpoint(ecefM, cameraToEcef.times(Quaternion.about(inCameraRad)));
    }

    /** So much of the way to another, at a steady speed and rate of turn. */
    Viewpoint towards(Viewpoint other, double share) {
        return new Viewpoint(ecefM.plus(other.ecefM.minus(ecefM).times(share)), cameraToEcef)
                .turned(cameraToEcef
                        .inverse()
                        .times(other.cameraToEcef)
                        .turnRad()
                        .times(share));
    }
}
