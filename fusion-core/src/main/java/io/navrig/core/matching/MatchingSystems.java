package io.navrig.core.matching;

import java.util.List;
import io.navrig.core.estimate.Recipe;
public final class MatchingSystems {
    private MatchingSystems() {}

    public static List<Recipe> recipes() {
        return List.of();
    }
}
