package io.navrig.core.inertial;

import java.util.List;
import io.navrig.core.estimate.Recipe;
public final class StereoSystems {
    private StereoSystems() {}

    public static List<Recipe> recipes() {
        return List.of();
    }
}
