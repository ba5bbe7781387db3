package io.navrig.core.estimate;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** The estimators, by the names that users give. */
public final class Estimators {
    private static final SortedMap<String, Function<EstimatorOptions, Estimator>> BY_NAME =
            new TreeMap<>(Map.of("spp", SppEstimator::new, "particle", ParticleEstimator::new));

    private Estimators() {}

    public static List<String> names() {
        return List.copyOf(BY_NAME.keySet());
    }

    public static Estimator create(String name, EstimatorOptions options) {
        Function<EstimatorOptions, Estimator> factory = BY_NAME.get(name);
        if (factory == null) {
            throw new IllegalArgumentException("no estimator '" + name + "'; there are " + names());
        }
        return factory.apply(options);
    }
}
