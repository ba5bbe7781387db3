package io.navrig.core.inertial;

import io.navrig.core.estimate.Solution;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;

/** A source of corrections other than GNSS. */
interface Aid {
    /** Comes before all else, so the states that it appends keep their places whatever others add or remove later. */
    default void attach(Platform platform) {}

    /** Whether it holds a measurement that should not wait for the next {@link #apply}. */
    default boolean isDue(Platform platform, GpsTime now) {
        return false;
    }

    /** Takes in what was due. The covariance has been brought up to now. */
    default void catchUp(Platform platform, GpsTime now) {}

    /** Sees every reading, and keeps what it needs. */
    default void sense(Sample reading) {}

    /** Adds to a solution what only this aid knows. */
    default Solution describe(Solution solution) {
        return solution;
    }

    /** Updates the platform, some five to ten times a second. */
    void apply(Platform platform, Moment moment);

    /**
     * What the aids are all told.
     *
     * @param elapsedS since they were last applied
     * @param raw the IMU's readings over that time, uncorrected
     * @param outage true once GNSS has given nothing of use for some seconds
     */
    record Moment(GpsTime time, double elapsedS, Increment raw, boolean stopped, boolean outage) {}
}
