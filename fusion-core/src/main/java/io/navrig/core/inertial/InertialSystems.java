package io.navrig.core.inertial;

import io.navrig.core.estimate.Recipe;
import java.util.List;

/** Placeholder. */
public final class InertialSystems {
    private InertialSystems() {}

    public static List<Recipe> recipes() {
        return List.of();
    }
}
