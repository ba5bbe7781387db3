package io.navrig.core.lane;

import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Input;
import io.navrig.core.estimate.Parameter;
import io.navrig.core.estimate.Recipe;
import io.navrig.core.fusion.Navigator;
import io.navrig.core.fusion.Sequencer;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The lane-marking filters of Tao 2016. */
public final class LaneSystems {
    private static final List<Parameter> FIXES = List.of(LaneParameters.FIX_NOISE, LaneParameters.FIX_GATE);
    private static final List<Parameter> ENU = List.of(LaneParameters.BIAS_SIGMA, LaneParameters.BIAS_TIME);

    private static final List<Recipe> RECIPES = List.of(
            recipe(
                    "lane-enu",
                    "lane markings and fixes, with a GNSS bias east and north",
                    Input.FIXES,
                    List.of(FIXES, ENU),
                    options -> Sequencer.loose(options, navigators(options, FixCoupling::enu, false))),
            recipe(
                    "lane-invariant",
                    "lane markings and fixes, with GNSS biases along and across the road",
                    Input.FIXES,
                    List.of(
                            FIXES,
                            List.of(
                                    LaneParameters.FAST_BIAS_SIGMA,
                                    LaneParameters.FAST_BIAS_TIME,
                                    LaneParameters.SLOW_BIAS_SIGMA,
                                    LaneParameters.SLOW_BIAS_TIME)),
                    options -> Sequencer.loose(options, navigators(options, FixCoupling::roadInvariant, false))),
            recipe(
                    "lane-tight",
                    "lane markings, ranges and Doppler, with a bias for each satellite",
                    Input.RANGES,
                    List.of(
                            List.of(
                                    LaneParameters.RANGE_BIAS_SIGMA,
                                    LaneParameters.RANGE_BIAS_TIME,
                                    LaneParameters.DOPPLER_NOISE,
                                    LaneParameters.MIN_CN0,
                                    LaneParameters.MIN_ELEVATION,
                                    LaneParameters.HEIGHT),
                            DopplerGate.PARAMETERS),
                    options -> Sequencer.tight(options, navigators(options, RangeCoupling::new, false))),
            recipe(
                    "lane-hypotheses",
                    "a weighted bank of lane-enu filters, which says when the lane is ambiguous",
                    Input.FIXES,
                    List.of(FIXES, ENU, List.of(LaneParameters.AMBIGUITY)),
                    options -> Sequencer.loose(options, navigators(options, FixCoupling::enu, true))));

    private LaneSystems() {}

    public static List<Recipe> recipes() {
        return RECIPES;
    }

    /** The filter of {@code lane-invariant} by itself, for those who want its states. */
    public static LaneNavigator roadInvariant(EstimatorOptions options) {
        return new LaneNavigator(options, FixCoupling::roadInvariant, false, isWarm(options));
    }

    private static Recipe recipe(
            String name,
            String summary,
            Input gnss,
            List<List<Parameter>> own,
            Function<EstimatorOptions, Estimator> factory) {
        return new Recipe(
                name,
                summary,
                Set.of(gnss, Input.WHEELS, Input.YAW_RATE, Input.MARKINGS, Input.MAP),
                Set.of(),
                Stream.concat(LaneParameters.COMMON.stream(), own.stream().flatMap(List::stream))
                        .toList(),
                factory,
                LaneParameters::objection);
    }

    /** A stored pose holds for the first alone. */
    private static Supplier<Navigator> navigators(
            EstimatorOptions options, Function<EstimatorOptions, Coupling> couplings, boolean weighsLanes) {
        AtomicBoolean warm = new AtomicBoolean(isWarm(options));
        return () -> new LaneNavigator(options, couplings, weighsLanes, warm.getAndSet(false));
    }

    private static boolean isWarm(EstimatorOptions options) {
        return options.tuning().of(LaneParameters.START_SIGMA) > 0;
    }
}
