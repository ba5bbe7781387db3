package io.navrig.core.lane;

import static io.navrig.core.lane.LaneStates.HEADING;
import static io.navrig.core.lane.LaneStates.X;
import static io.navrig.core.lane.LaneStates.Y;

import io.navrig.core.filter.Measurement;
import io.navrig.core.geo.Vec3;

/**
 * How far to its right a camera sees the line through two points: Tao's C0, for a camera anywhere on the vehicle.
 *
 * @param cameraFluM forward and left of the rear axle
 * @param yawRad of the camera, to the left of the heading
 */
public record MarkingModel(Vec3 cameraFluM, double yawRad, Vec3 fromM, Vec3 toM) implements Measurement.Model {
    @Override
    public double at(double[] state) {
        Vec3 alongM = alongM(state);
        return toM.minus(fromM).cross(cameraM(state).minus(fromM)).z() / alongM.x();
    }

    @Override
    public void addGradient(double[] state, double[] gradient) {
        Vec3 lineM = toM.minus(fromM);
        Vec3 alongM = alongM(state);
        Vec3 armM = cameraFluM.turnedAboutZ(state[HEADING]);
        gradient[X] -= lineM.y() / alongM.x();
        gradient[Y] += lineM.x() / alongM.x();
        gradient[HEADING] += (armM.x() * lineM.x() + armM.y() * lineM.y() - at(state) * alongM.y()) / alongM.x();
    }

    /** The point that a camera means by an offset to its right. */
    public Vec3 pointM(double[] state, double rightM) {
        return cameraM(state).plus(new Vec3(0, -rightM, 0).turnedAboutZ(state[HEADING] + yawRad));
    }

    private Vec3 cameraM(double[] state) {
        return cameraFluM.turnedAboutZ(state[HEADING]).plus(new Vec3(state[X], state[Y], 0));
    }

    /** The line, ahead and to the left of the camera. */
    private Vec3 alongM(double[] state) {
        return toM.minus(fromM).turnedAboutZ(-state[HEADING] - yawRad);
    }
}
