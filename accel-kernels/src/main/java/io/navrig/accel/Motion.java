package io.navrig.accel;

/**
 * How particles move in one step: by odometry along their own heading, then by a drift on each state. The heading's
 * drift is the turn, and comes after the odometry.
 *
 * @param forwardM with leftM, the displacement in the vehicle's frame at the start of the step
 */
public record Motion(
        float forwardM,
        float leftM,
        float forwardSigmaM,
        Drift eastM,
        Drift northM,
        Drift upM,
        Drift clockM,
        Drift headingRad) {
    /** A Gaussian change of one state. */
    public record Drift(float mean, float sigma) {
        public static final Drift NONE = new Drift(0, 0);

        public static Drift of(double mean, double sigma) {
            return new Drift((float) mean, (float) sigma);
        }
    }
}
