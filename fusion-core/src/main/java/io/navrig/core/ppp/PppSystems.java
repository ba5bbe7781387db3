package io.navrig.core.ppp;

import java.util.List;
import io.navrig.core.estimate.Recipe;
public final class PppSystems {
    private PppSystems() {}

    public static List<Recipe> recipes() {
        return List.of();
    }
}
