package io.navrig.core.integrity;

import org.hipparchus.special.Erf;

/**
 * The chances that a monitor is allowed to take, each per epoch.
 *
 * @param integrity that the horizontal error exceeds the protection level
 * @param falseAlarm that sound ranges set off the separation tests
 */
public record Risks(double integrity, double falseAlarm) {
    public static final Risks DEFAULT = new Risks(1e-7, 1e-5);
    public static final double LEAST = 1e-9;
    public static final double MOST = 0.1;

    public Risks {
        if (!(Math.min(integrity, falseAlarm) >= LEAST && Math.max(integrity, falseAlarm) <= MOST)) {
            throw new IllegalArgumentException("a risk must be from " + LEAST + " to " + MOST);
        }
    }

    /** The multiple of its major axis that a normal error stays within. Rayleigh's tail bounds that of any ellipse. */
    public double horizontalSigmas() {
        return Math.sqrt(-2 * Math.log(integrity));
    }

    /** The papers' multiple, which counts the major axis alone. It is exceeded too often unless the ellipse is thin. */
    public double majorAxisSigmas() {
        return Math.sqrt(2) * Erf.erfcInv(integrity);
    }
}
