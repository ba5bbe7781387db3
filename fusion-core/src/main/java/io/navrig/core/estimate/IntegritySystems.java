package io.navrig.core.estimate;

import java.util.List;
import java.util.Set;

/** The snapshot estimators and the bank. */
public final class IntegritySystems {
    public static final Recipe SPP = new Recipe(
            "spp", "least squares with fault exclusion", Set.of(Input.RANGES), Set.of(), List.of(), SppEstimator::new);
    public static final Recipe ARAIM = new Recipe(
            "araim", "snapshot Advanced RAIM", Set.of(Input.RANGES), Set.of(), List.of(), AraimEstimator::new);
    public static final Recipe PARTICLE = new Recipe(
            "particle",
            "the reference bank's particle filters alone",
            Set.of(Input.RANGES),
            Set.of(Input.WHEELS, Input.YAW_RATE, Input.IMU),
            List.of(),
            ParticleEstimator::new);
    public static final Recipe REFERENCE = new Recipe(
            "reference",
            "particle filters and fault hypotheses, as checks use them",
            PARTICLE.needs(),
            PARTICLE.uses(),
            List.of(),
            ReferenceEstimator::new);

    private IntegritySystems() {}
}
