package io.navrig.core.precise;

import io.navrig.core.geo.Vec3;
import java.util.function.DoubleBinaryOperator;

/**
 * Where an antenna sends or receives one frequency. A receiver's axes are east, north and up.
 *
 * @param variationM what is added to the range, by the angle from z and the azimuth from y towards x, in radians
 */
public record PhaseCentre(Vec3 offsetM, DoubleBinaryOperator variationM) {
    public static final PhaseCentre NONE = at(Vec3.ZERO);

    public static PhaseCentre at(Vec3 offsetM) {
        return new PhaseCentre(offsetM, (_, _) -> 0);
    }

    /** What it adds to the range, for a unit vector towards the other end. */
    public double rangeM(Vec3 towards) {
        return variationM.applyAsDouble(Math.atan2(towards.normXy(), towards.z()), Math.atan2(towards.x(), towards.y()))
                - offsetM.dot(towards);
    }
}
