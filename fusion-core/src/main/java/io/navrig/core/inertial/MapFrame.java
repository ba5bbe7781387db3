package io.navrig.core.inertial;

import static io.navrig.core.inertial.States.ATTITUDE;
import static io.navrig.core.inertial.States.AXES;
import static io.navrig.core.inertial.States.COUNT;
import static io.navrig.core.inertial.States.add;
import static io.navrig.core.inertial.States.block;

import io.navrig.core.filter.Measurement;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The similarity between a SLAM map and the Earth, and the camera's mounting. It is held at an anchor near the vehicle,
 * since a map drifts about the place that is being added to it.
 */
record MapFrame(
        Vec3 anchorEcefM, Vec3 anchorInMap, Quaternion mapToEcef, double metresPerUnit, Quaternion cameraToImu) {
    /** The error states: of the anchor and of the rotation, east, north and up; of the scale's logarithm; of the mounting. */
    static final int SHIFT = COUNT;

    static final int TURN = SHIFT + 3;
    static final int SCALE = TURN + 3;
    static final int CAMERA = SCALE + 1;
    static final int END = CAMERA + 3;

    MapFrame corrected(double[] state, Quaternion enuToEcef) {
        return new MapFrame(
                anchorEcefM.plus(enuToEcef.rotate(block(state, SHIFT))),
                anchorInMap,
                Quaternion.about(enuToEcef.rotate(block(state, TURN)))
                        .times(mapToEcef)
                        .normalised(),
                metresPerUnit * Math.exp(state[SCALE]),
                Quaternion.about(block(state, CAMERA)).times(cameraToImu).normalised());
    }

    /** The same similarity, held at another point. */
    MapFrame anchoredAt(Vec3 ecefM) {
        Vec3 inMap = anchorInMap.plus(
                mapToEcef.inverse().rotate(ecefM.minus(anchorEcefM)).times(1 / metresPerUnit));
        return new MapFrame(ecefM, inMap, mapToEcef, metresPerUnit, cameraToImu);
    }

    /** How the error states change when the anchor moves. */
    static DMatrixRMaj transition(Vec3 moveEnuM) {
        DMatrixRMaj transition = CommonOps_DDRM.identity(END);
        add(transition, SHIFT, SCALE, moveEnuM);
        for (int axis = 0; axis < 3; axis++) {
            add(transition, SHIFT, TURN + axis, AXES.get(axis).cross(moveEnuM));
        }
        return transition;
    }

    /** One component of a pose's position from the anchor, in metres as this frame has them. */
    Measurement position(Strapdown strapdown, Point camera, Vec3 inMap, Vec3 alongEnu, double varianceM2) {
        LocalFrame frame = strapdown.frame();
        Vec3 anchorM = frame.rotateToEnu(anchorEcefM.minus(frame.originEcefM()));
        Vec3 measuredM =
                frame.rotateToEnu(mapToEcef.rotate(inMap.minus(anchorInMap)).times(metresPerUnit));
        return new Measurement(alongEnu.dot(measuredM), varianceM2, new Measurement.Model() {
            @Override
            public double at(double[] state) {
                return Math.exp(-state[SCALE])
                        * Quaternion.about(block(state, TURN)).rotate(alongEnu).dot(reachM(state));
            }

            @Override
            public void addGradient(double[] state, double[] gradient) {
                camera.addOffsetGradient(state, alongEnu, gradient);
                add(gradient, SHIFT, alongEnu.times(-1));
                add(gradient, TURN, alongEnu.cross(reachM(state)));
                gradient[SCALE] -= at(state);
            }

            private Vec3 reachM(double[] state) {
                return camera.offsetEnuM(state).minus(anchorM).minus(block(state, SHIFT));
            }
        });
    }

    /** One component of the turn from the expected attitude to a pose's. The upward one is the heading. */
    Measurement attitude(
            Strapdown strapdown, Point camera, Quaternion cameraToMap, Vec3 alongEnu, double varianceRad2) {
        Quaternion enuToImu = camera.imuToEnu().inverse();
        Quaternion measured = strapdown
                .enuToEcef()
                .inverse()
                .times(mapToEcef)
                .times(cameraToMap)
                .times(cameraToImu.inverse())
                .times(enuToImu);
        return new Measurement(alongEnu.dot(measured.turnRad()), varianceRad2, new Measurement.Model() {
            @Override
            public double at(double[] state) {
                return alongEnu.dot(Quaternion.about(block(state, TURN))
                        .inverse()
                        .times(camera.imuToEnu(state))
                        .times(Quaternion.about(block(state, CAMERA)))
                        .times(enuToImu)
                        .turnRad());
            }

            @Override
            public void addGradient(double[] state, double[] gradient) {
                add(gradient, ATTITUDE, alongEnu);
                add(gradient, TURN, alongEnu.times(-1));
                add(gradient, CAMERA, enuToImu.rotate(alongEnu));
            }
        });
    }
}
