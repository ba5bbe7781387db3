package io.navrig.core.inertial;

import io.navrig.core.road.Match;

/** How a match that has passed the gate corrects the platform. */
interface RoadFeedback {
    /** As {@link Aid#attach}. */
    default void attach(Platform platform) {}

    /**
     * Corrects the platform with a match that has passed the gate.
     *
     * @param axle the point that was matched
     * @param drivenM since the last feedback
     * @return false if it changed nothing
     */
    boolean take(Platform platform, Point axle, Match match, double drivenM);
}
