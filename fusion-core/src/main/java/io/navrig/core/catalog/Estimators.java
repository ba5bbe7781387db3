package io.navrig.core.catalog;

import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.IntegritySystems;
import io.navrig.core.estimate.Recipe;
import io.navrig.core.inertial.InertialSystems;
import io.navrig.core.inertial.PreciseSystems;
import io.navrig.core.inertial.StereoSystems;
import io.navrig.core.lane.LaneSystems;
import io.navrig.core.matching.MatchingSystems;
import io.navrig.core.planar.PlanarSystems;
import io.navrig.core.ppp.PppSystems;
import io.navrig.core.vision.VisionSystems;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The estimators, by the names that users give. */
public final class Estimators {
    /** The bank as checks use it. */
    public static final String REFERENCE = "reference";

    private static final List<Recipe> RECIPES = Stream.of(
                    List.of(
                            IntegritySystems.REFERENCE,
                            IntegritySystems.PARTICLE,
                            IntegritySystems.SPP,
                            IntegritySystems.ARAIM),
                    PlanarSystems.recipes(),
                    InertialSystems.recipes(),
                    LaneSystems.recipes(),
                    PppSystems.recipes(),
                    VisionSystems.recipes(),
                    StereoSystems.recipes(),
                    PreciseSystems.recipes(),
                    MatchingSystems.recipes())
            .flatMap(List::stream)
            .toList();

    private Estimators() {}

    /** Family by family. */
    public static List<Recipe> recipes() {
        return RECIPES;
    }

    public static List<String> names() {
        return RECIPES.stream().map(Recipe::name).toList();
    }

    public static Optional<Recipe> find(String name) {
        return RECIPES.stream().filter(recipe -> recipe.name().equals(name)).findFirst();
    }

    /** Whether it runs on a back end. Such an estimator cannot be made to trust every range. */
    public static boolean usesKernels(String name) {
        return REFERENCE.equals(name) || IntegritySystems.PARTICLE.name().equals(name);
    }

    public static Estimator create(String name, EstimatorOptions options) {
        return find(name)
                .orElseThrow(() -> new IllegalArgumentException("no estimator '" + name + "'; there are " + names()))
                .factory()
                .apply(options);
    }
}
