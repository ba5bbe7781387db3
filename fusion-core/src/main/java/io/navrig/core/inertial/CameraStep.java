package io.navrig.core.inertial;

import static io.navrig.core.inertial.CameraStates.BEND;
import static io.navrig.core.inertial.CameraStates.EARLIER;
import static io.navrig.core.inertial.CameraStates.LATER;
import static io.navrig.core.inertial.CameraStates.LENS;
import static io.navrig.core.inertial.CameraStates.SCALE;
import static io.navrig.core.inertial.CameraStates.TURN;
import static io.navrig.core.inertial.States.add;
import static io.navrig.core.inertial.States.block;

import io.navrig.core.filter.Measurement;
import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.vision.Rigid;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the pixels should show of the move between the filter's two camera poses.
 *
 * @param mechanisedEnuM from the later pose back to the earlier, as the IMU alone had it. Were the derivative by the
 *     heading taken at the corrected poses, each correction would seem to tell the heading, which a camera cannot
 * @param steady the motion that the pixels should show, free of noise as by {@link SteadyMotion}
 */
record CameraStep(CameraPose earlier, CameraPose later, Quaternion enuToEcef, Vec3 mechanisedEnuM, Rigid steady) {
    /** The states of both poses must be zero, where the derivatives are taken. */
    List<Measurement> measurements(PixelFit fit) {
        return IntStream.range(0, PixelFit.ROWS)
                .mapToObj(row ->
                        new Measurement(fit.residualPx(row), fit.variancePx2(), model(fit.step(), fit.weights(row))))
                .toList();
    }

    /** By how much the pixels and the two poses disagree on the turn. */
    double turnErrorRad(PixelFit fit) {
        return later.cameraToEcef()
                .times(fit.step().motion().rotation())
                .times(earlier.cameraToEcef().inverse())
                .turnRad()
                .norm();
    }

    private Measurement.Model model(PixelRows.Step fitted, double[] weights) {
        Vec3 byTurn = block(weights, PixelRows.TURN);
        Vec3 byShift = block(weights, PixelRows.SHIFT);
        double forwardM = -steady.shiftM().z();
        double[] lenses = fitted.lenses().terms();
        return new Measurement.Model() {
            @Override
            public double at(double[] state) {
                Quaternion turn = later.corrected(state, LATER, enuToEcef)
                        .cameraToEcef()
                        .inverse()
                        .times(earlier.corrected(state, EARLIER, enuToEcef).cameraToEcef());
                return byTurn.dot(turn.times(fitted.motion().rotation().inverse())
                                .turnRad()
                                .plus(block(state, BEND).times(forwardM)))
                        + byShift.dot(shiftM(state).minus(fitted.motion().shiftM()))
                        + IntStream.range(0, Lenses.TERMS)
                                .mapToDouble(i -> weights[PixelRows.LENS + i] * (state[LENS + i] - lenses[i]))
                                .sum();
            }

            @Override
            public void addGradient(double[] state, double[] gradient) {
                Quaternion cameraToEnu = enuToEcef.inverse().times(later.cameraToEcef());
                Vec3 turnEnu = cameraToEnu.rotate(byTurn);
                Vec3 shiftEnu = cameraToEnu.rotate(byShift).times(scale(state));
                add(gradient, EARLIER, shiftEnu);
                add(gradient, EARLIER + TURN, turnEnu);
                add(gradient, LATER, shiftEnu.times(-1));
                add(gradient, LATER + TURN, shiftEnu.cross(mechanisedEnuM).minus(turnEnu));
                add(gradient, BEND, byTurn.times(forwardM));
                gradient[SCALE] += byShift.dot(steady.shiftM());
                gradient[LENS + Lenses.FOCAL] -= byShift.dot(steady.shiftM());

                for (int i = 0; i < Lenses.TERMS; i++) {
                    gradient[LENS + i] += weights[PixelRows.LENS + i];
                }
            }
        };
    }

    /** A lens that is longer than stated makes everything seem nearer. */
    private static double scale(double[] state) {
        return Math.exp(state[SCALE] - state[LENS + Lenses.FOCAL]);
    }

    private Vec3 shiftM(double[] state) {
        CameraPose to = later.corrected(state, LATER, enuToEcef);
        return to.cameraToEcef()
                .inverse()
                .rotate(earlier.corrected(state, EARLIER, enuToEcef).ecefM().minus(to.ecefM()))
                .times(scale(state));
    }
}
