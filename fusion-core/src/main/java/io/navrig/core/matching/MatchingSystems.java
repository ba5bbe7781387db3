package io.navrig.core.matching;

import io.navrig.core.estimate.Input;
import io.navrig.core.estimate.Parameter;
import io.navrig.core.estimate.Recipe;
import io.navrig.core.fusion.Sequencer;
import java.util.List;
import java.util.Set;

/** The estimators that put a receiver's fixes on roads. */
public final class MatchingSystems {
    static final Parameter.Quantity FIX_SIGMA = new Parameter.Quantity(
            "fix_sigma", 3, "m", 0.01, 100, "the least error that a fix is taken to have, one sigma");

    private static final Recipe MAP_MATCH = new Recipe(
            "map-match",
            "fixes put on a road map's centre lines by fuzzy logic (Liu 2018)",
            Set.of(Input.FIXES, Input.ROADS),
            Set.of(Input.YAW_RATE),
            List.of(FIX_SIGMA, MatchParameters.ROAD_SIGMA),
            options -> Sequencer.loose(options, () -> new MatchingNavigator(options)));

    private MatchingSystems() {}

    public static List<Recipe> recipes() {
        return List.of(MAP_MATCH);
    }
}
