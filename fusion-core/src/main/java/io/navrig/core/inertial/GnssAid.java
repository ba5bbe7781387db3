package io.navrig.core.inertial;

import io.navrig.core.estimate.GnssInput;
import io.navrig.core.fusion.RangeMonitor;
import io.navrig.core.geo.Geodetic;
import java.util.Optional;
import java.util.Set;

/** How GNSS corrects the platform: by fixes or by ranges. */
interface GnssAid {
    RangeMonitor.Outcome NOTHING = new RangeMonitor.Outcome(0, Set.of(), false);

    /** A platform that is less sure of its place than this starts again from the epoch's own position. */
    double LOST_M = 2000;

    double UNKNOWN_ARM_M = 1;
    double UNKNOWN_LAG_S = 0.2;

    /**
     * The error of a velocity from not quite knowing the antenna's place and the IMU's time. Without this allowance, a slow
     * turn would put it into the heading.
     */
    static double swingMps(Platform platform) {
        return Math.hypot(
                UNKNOWN_ARM_M * platform.rateRadS().z(),
                UNKNOWN_LAG_S * platform.accelerationEnuMps2().normXy());
    }

    /** Where the epoch alone puts the antenna. */
    Optional<Geodetic> position(GnssInput input);

    /** The platform's frame is centred on the antenna. The time is that since the input before. */
    RangeMonitor.Outcome update(Platform platform, GnssInput input, double elapsedS);
}
