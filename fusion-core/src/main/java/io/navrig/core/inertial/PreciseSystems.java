package io.navrig.core.inertial;

import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Input;
import io.navrig.core.estimate.Parameter;
import io.navrig.core.estimate.Recipe;
import io.navrig.core.fusion.Navigator;
import io.navrig.core.fusion.Sequencer;
import io.navrig.core.ppp.PppParameters;
import io.navrig.core.precise.Products;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The inertial systems on precise products, after Liu (2018). */
public final class PreciseSystems {
    private static final List<Parameter> PARAMETERS = Stream.of(
                    InertialParameters.COMMON.stream().filter(parameter -> !InertialParameters.BOUND.equals(parameter)),
                    PppParameters.ALL.stream(),
                    Stream.<Parameter>of(AntennaStates.ARM_ERROR, AntennaStates.IMU_LAG))
            .flatMap(Function.identity())
            .toList();

    private PreciseSystems() {}

    public static List<Recipe> recipes() {
        Set<Input> uses = Set.of(Input.WHEELS, Input.YAW_RATE);
        return List.of(
                new Recipe(
                        "ppp-ins",
                        "error-state INS on precise codes, phases and Doppler, with wheel speed and vehicle constraints",
                        Set.of(Input.RANGES, Input.TWO_BANDS, Input.PRODUCTS, Input.IMU),
                        uses,
                        PARAMETERS,
                        options -> estimator(options, products -> PreciseNavigator.of(options, products, List.of()))),
                new Recipe(
                        "ppp-ins-stereo",
                        "ppp-ins with a stereo camera's pixel residuals",
                        Set.of(Input.RANGES, Input.TWO_BANDS, Input.PRODUCTS, Input.IMU, Input.FEATURES),
                        uses,
                        InertialSystems.joined(PARAMETERS, StereoSystems.CAMERA),
                        options -> estimator(
                                options,
                                products -> StereoSystems.guarded(
                                        PreciseNavigator.of(options, products, List.of(StereoSystems.aid(options))),
                                        options.tuning()))));
    }

    /** Without products it gives nothing. */
    private static Estimator estimator(EstimatorOptions options, Function<Products, Navigator> navigators) {
        return options.setup()
                .products()
                .map(products -> Sequencer.tight(options, () -> navigators.apply(products)))
                .orElse(_ -> Optional.empty());
    }
}
