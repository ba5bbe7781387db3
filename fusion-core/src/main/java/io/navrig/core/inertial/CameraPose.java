package io.navrig.core.inertial;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;

/** Where the left camera was when it took a frame. Its axes are right, down and forward. */
record CameraPose(Vec3 ecefM, Quaternion cameraToEcef) {
    /** With the errors that the filter has found in it, which begin at this state. */
    CameraPose corrected(double[] state, int first, Quaternion enuToEcef) {
        return new CameraPose(
                ecefM.plus(enuToEcef.rotate(States.block(state, first))),
                Quaternion.about(enuToEcef.rotate(States.block(state, first + CameraStates.TURN)))
                        .times(cameraToEcef)
                        .normalised());
    }

    /** Carried along with a body that turns while a point of it goes from one place to another. */
    CameraPose carried(Vec3 fromEcefM, Vec3 toEcefM, Quaternion turnEcef) {
        return new CameraPose(toEcefM.plus(turnEcef.rotate(ecefM.minus(fromEcefM))), turnEcef.times(cameraToEcef));
    }
}
