package io.navrig.core.inertial;

import java.util.Optional;
import io.navrig.core.estimate.GnssInput;
import io.navrig.core.fusion.RangeMonitor;
import java.util.Set;
import io.navrig.core.geo.Geodetic;
/** How GNSS corrects the platform: by fixes or by ranges. */
interface GnssAid {
    RangeMonitor.Outcome NOTHING = new RangeMonitor.Outcome(0, Set.of(), false);

    /** A platform that is less sure of its place than this starts again from the epoch's own position. */
    double LOST_M = 2000;

    /** Where the epoch alone puts the antenna. */
    Optional<Geodetic> position(GnssInput input);

    /** The platform's frame is centred on the antenna. The time is that since the input before. */
    RangeMonitor.Outcome update(Platform platform, GnssInput input, double elapsedS);
}
