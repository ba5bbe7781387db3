package io.navrig.core.vision;

import java.util.List;
import io.navrig.core.estimate.Recipe;
public final class VisionSystems {
    private VisionSystems() {}

    public static List<Recipe> recipes() {
        return List.of();
    }
}
