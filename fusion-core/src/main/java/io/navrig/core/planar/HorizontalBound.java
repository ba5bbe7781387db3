package io.navrig.core.planar;

import io.navrig.core.geo.LevelCovariance;
import org.hipparchus.special.Erf;

/**
 * The thesis's bound on a normal horizontal error. It counts only the major axis, so it is exceeded more often than its
 * risk says unless the ellipse is thin. The estimators report the wider one of {@code Risks.horizontalSigmas}.
 */
public final class HorizontalBound {
    private HorizontalBound() {}

    public static double onMajorAxisM(LevelCovariance covariance, double risk) {
        return Math.sqrt(2) * Erf.erfcInv(risk) * covariance.majorSigmaM();
    }
}
