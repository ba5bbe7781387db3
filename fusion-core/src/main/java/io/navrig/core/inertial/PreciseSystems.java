package io.navrig.core.inertial;

import java.util.List;
import io.navrig.core.estimate.Recipe;
public final class PreciseSystems {
    private PreciseSystems() {}

    public static List<Recipe> recipes() {
        return List.of();
    }
}
