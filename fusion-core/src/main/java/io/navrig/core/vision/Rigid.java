package io.navrig.core.vision;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;

/** Takes points from one frame to another: a rotation, then a shift. A camera's frame is right, down and forward. */
public record Rigid(Quaternion rotation, Vec3 shiftM) {
    public static final Rigid IDENTITY = new Rigid(Quaternion.IDENTITY, Vec3.ZERO);

    public Vec3 apply(Vec3 pointM) {
        return rotation.rotate(pointM).plus(shiftM);
    }

    /** Applies the other first, and then this one. */
    public Rigid times(Rigid other) {
        return new Rigid(rotation.times(other.rotation).normalised(), apply(other.shiftM));
    }

    public Rigid inverse() {
        Quaternion back = rotation.inverse();
        return new Rigid(back, back.rotate(shiftM).times(-1));
    }

    /** This motion kept up for a share or a multiple of its time, along the same arc. */
    public Rigid scaled(double factor) {
        Vec3 turnRad = rotation.turnRad();
        Vec3 chordM = Quaternion.about(turnRad.times((factor - 1) / 2)).rotate(shiftM);
        return new Rigid(Quaternion.about(turnRad.times(factor)), chordM.times(factor));
    }

    /** Followed by a small turn and shift, which are six numbers of a step. */
    Rigid corrected(double[] step, int at) {
        Vec3 turnRad = new Vec3(step[at], step[at + 1], step[at + 2]);
        return new Rigid(Quaternion.about(turnRad), new Vec3(step[at + 3], step[at + 4], step[at + 5])).times(this);
    }
}
