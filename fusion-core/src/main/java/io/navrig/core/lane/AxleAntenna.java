package io.navrig.core.lane;

import static io.navrig.core.lane.LaneStates.HEADING;
import static io.navrig.core.lane.LaneStates.SPEED;
import static io.navrig.core.lane.LaneStates.X;
import static io.navrig.core.lane.LaneStates.Y;

import io.navrig.core.fusion.Antenna;
import io.navrig.core.geo.Vec3;

/**
 * The antenna on a level vehicle, in the track's frame.
 *
 * @param armFluM forward, left and up from the middle of the rear axle
 * @param climbs whether the filter has the states {@link #HEIGHT} and {@link #GRADE}
 */
record AxleAntenna(Vec3 armFluM, double yawRadS, boolean climbs) implements Antenna {
    static final int HEIGHT = LaneStates.GNSS;
    static final int GRADE = HEIGHT + 1;

    static Vec3 flu(Vec3 frd) {
        return new Vec3(frd.x(), -frd.y(), -frd.z());
    }

    @Override
    public Vec3 offsetEnuM(double[] state) {
        return armFluM.turnedAboutZ(state[HEADING]).plus(new Vec3(state[X], state[Y], climbs ? state[HEIGHT] : 0));
    }

    @Override
    public Vec3 velocityEnuMps(double[] state) {
        return new Vec3(
                        state[SPEED] - yawRadS * armFluM.y(),
                        yawRadS * armFluM.x(),
                        climbs ? state[SPEED] * state[GRADE] : 0)
                .turnedAboutZ(state[HEADING]);
    }

    @Override
    public void addOffsetGradient(double[] state, Vec3 alongEnu, double[] gradient) {
        gradient[X] += alongEnu.x();
        gradient[Y] += alongEnu.y();
        gradient[HEADING] +=
                armFluM.turnedAboutZ(state[HEADING]).cross(alongEnu).z();
        if (climbs) {
            gradient[HEIGHT] += alongEnu.z();
        }
    }

    @Override
    public void addVelocityGradient(double[] state, Vec3 alongEnu, double[] gradient) {
        gradient[SPEED] += alongEnu.turnedAboutZ(-state[HEADING]).x();
        gradient[HEADING] += velocityEnuMps(state).cross(alongEnu).z();
        if (climbs) {
            gradient[SPEED] += alongEnu.z() * state[GRADE];
            gradient[GRADE] += alongEnu.z() * state[SPEED];
        }
    }
}
