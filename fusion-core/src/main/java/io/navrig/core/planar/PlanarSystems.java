package io.navrig.core.planar;

import io.navrig.core.estimate.Recipe;
import java.util.List;

/** Placeholder. */
public final class PlanarSystems {
    private PlanarSystems() {}

    public static List<Recipe> recipes() {
        return List.of();
    }
}
