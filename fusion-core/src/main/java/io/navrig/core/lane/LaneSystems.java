package io.navrig.core.lane;

import io.navrig.core.estimate.Recipe;
import java.util.List;

/** Placeholder. */
public final class LaneSystems {
    private LaneSystems() {}

    public static List<Recipe> recipes() {
        return List.of();
    }
}
