package io.navrig.core.vision;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.RotationFit;
import io.navrig.core.geo.Vec3;
import java.util.Optional;

/** How the odometry's frame lies on the Earth: the rotation that best lays its recent path on the receiver's. */
final class Bearing {
    /** The distance over which the path is forgotten. Shorter follows the receiver's noise; longer, the drift. */
    private static final double MEMORY_M = 60;

    private static final double MIN_PATH_M = 5;

    /** A straight path leaves the roll open, so the road is taken to be level from side to side over this width. */
    private static final double LEVEL_M = 30;

    /** Steps whose lengths differ by more hold a jump of the fix, or a fault of the camera. */
    private static final double SLACK_M = 3;

    private static final double SLACK = 0.2;

    /**
     * One move in one frame.
     *
     * @param down the vehicle's, or the Earth's
     */
    record Step(Vec3 moveM, Vec3 down) {
        private Vec3 side() {
            return down.cross(moveM).times(LEVEL_M / moveM.norm());
        }
    }

    private final RotationFit fit = new RotationFit();

    /** From the weighted middle of each path to its end. */
    private Vec3 ownM = Vec3.ZERO;

    private Vec3 earthM = Vec3.ZERO;
    private double weight;
    private double pathM;

    void add(Step own, Step ecef) {
        double lengthM = own.moveM().norm();
        double otherM = ecef.moveM().norm();
        if (lengthM == 0 || otherM == 0 || Math.abs(lengthM - otherM) > SLACK_M + SLACK * lengthM) {
            return;
        }
        double kept = MEMORY_M / (MEMORY_M + lengthM);
        double added = 1 - kept;
        // The start weighs as much as the first step's end, or a single long step would say nothing.
        double before = pathM == 0 ? added : kept * weight;
        weight = before + added;
        pathM += lengthM;
        ownM = ownM.plus(own.moveM());
        earthM = earthM.plus(ecef.moveM());
        fit.fade(kept);
        fit.add(ownM.times(added * before / weight), earthM).add(own.side().times(added), ecef.side());
        ownM = ownM.times(before / weight);
        earthM = earthM.times(before / weight);
    }

    /** To the Earth-fixed axes. Empty until the vehicle has moved far enough. */
    Optional<Quaternion> rotation() {
        return pathM < MIN_PATH_M ? Optional.empty() : fit.rotation();
    }
}
