package io.navrig.simulate;

import io.navrig.core.geo.Geodetic;
import java.util.function.Consumer;

/** One play of a route: a smooth path, and the speeds along it. The {@link Vehicle} rounds off their corners. */
interface Course {
    /** Rounding delays the speeds, so they are planned this far ahead of the vehicle. */
    double LEAD_S = Vehicle.ROUNDING_S / 2;

    Geodetic start();

    /** It holds for the first {@link #LEAD_S}. */
    double initialSpeedMps();

    /** The speed one step after the last, which was at first that at {@link #LEAD_S}. */
    double nextSpeedMps();

    /** For a distance near the vehicle's, or ahead of it. */
    PathPoint at(double travelledM);

    /** A route that can be played any number of times. */
    interface Plan {
        Course play(Consumer<String> notices);
    }
}
