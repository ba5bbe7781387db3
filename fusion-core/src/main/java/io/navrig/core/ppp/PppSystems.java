package io.navrig.core.ppp;

import io.navrig.core.estimate.Input;
import io.navrig.core.estimate.Parameter;
import io.navrig.core.estimate.Recipe;
import io.navrig.core.matching.MatchParameters;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The estimators that rest on precise products alone. */
public final class PppSystems {
    /** Those of a {@link PppEstimator}. */
    public static final List<Parameter> PARAMETERS = Stream.concat(
                    Stream.of(PppEstimator.MOTION, PppEstimator.VELOCITY_WALK), PppParameters.ALL.stream())
            .toList();

    public static final Recipe PPP = new Recipe(
            "ppp",
            "precise point positioning on two frequencies",
            Set.of(Input.RANGES, Input.TWO_BANDS, Input.PRODUCTS),
            Set.of(),
            PARAMETERS,
            options -> new PppEstimator(options, FixingAid.NONE));

    private static final Recipe MAPPED = new Recipe(
            "ppp-map",
            "ppp, with a road map to fix its integers sooner",
            Set.of(Input.RANGES, Input.TWO_BANDS, Input.PRODUCTS, Input.ROADS),
            Set.of(),
            Stream.concat(
                            PARAMETERS.stream(),
                            Stream.of(
                                    MatchParameters.ROAD_SIGMA,
                                    MatchParameters.GATE_HEADING,
                                    MatchParameters.GATE_JUNCTION))
                    .toList(),
            options -> new PppEstimator(options, new RoadFixingAid(options)));

    private PppSystems() {}

    public static List<Recipe> recipes() {
        return List.of(PPP, MAPPED);
    }
}
