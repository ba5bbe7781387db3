package io.navrig.core.inertial;

import static io.navrig.core.inertial.InertialParameters.BOUND;
import static io.navrig.core.inertial.InertialParameters.CN0_MASK;
import static io.navrig.core.inertial.InertialParameters.COMMON;
import static io.navrig.core.inertial.InertialParameters.ELEVATION_MASK;
import static io.navrig.core.inertial.InertialParameters.FIX_MONITOR;
import static io.navrig.core.inertial.InertialParameters.GATE;
import static io.navrig.core.inertial.InertialParameters.LASTING_ERROR;
import static io.navrig.core.inertial.InertialParameters.LOOSE;
import static io.navrig.core.inertial.InertialParameters.MOUNTING;
import static io.navrig.core.inertial.InertialParameters.NHC;
import static io.navrig.core.inertial.InertialParameters.NHC_NOISE;
import static io.navrig.core.inertial.InertialParameters.OUTAGE_FRAME;
import static io.navrig.core.inertial.InertialParameters.SCREEN;
import static io.navrig.core.inertial.InertialParameters.SLAM;
import static io.navrig.core.inertial.InertialParameters.SLAM_ANGLE_NOISE;
import static io.navrig.core.inertial.InertialParameters.SLAM_HEADING_DRIFT;
import static io.navrig.core.inertial.InertialParameters.SLAM_NOISE;
import static io.navrig.core.inertial.InertialParameters.SLAM_POSITION_DRIFT;
import static io.navrig.core.inertial.InertialParameters.SLAM_SCALE_DRIFT;
import static io.navrig.core.inertial.InertialParameters.TIGHT;
import static io.navrig.core.inertial.InertialParameters.VELOCITY_NOISE;
import static io.navrig.core.inertial.InertialParameters.VISUAL;
import static io.navrig.core.inertial.InertialParameters.WEIGHTS;
import static io.navrig.core.inertial.InertialParameters.WHEELS;
import static io.navrig.core.inertial.InertialParameters.WHEEL_NOISE;
import static io.navrig.core.inertial.InertialParameters.ZARU;
import static io.navrig.core.inertial.InertialParameters.ZVU;
import static io.navrig.core.inertial.InertialParameters.isOn;

import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Input;
import io.navrig.core.estimate.Parameter;
import io.navrig.core.estimate.Recipe;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.fusion.FilterParameters;
import io.navrig.core.fusion.Navigator;
import io.navrig.core.fusion.Sequencer;
import io.navrig.core.monitor.Monitors;
import io.navrig.core.vehicle.Installation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The inertial systems, each put together from the same platform and aids. */
public final class InertialSystems {
    private static final String DEFAULT_MONITOR = "gate";
    private static final double DRIFT_OVER_M = 100;

    private InertialSystems() {}

    public static List<Recipe> recipes() {
        List<Parameter> tight = tightParameters();
        return List.of(
                new Recipe(
                        "ins-loose",
                        "error-state INS on fixes, with wheel speed and vehicle constraints",
                        Set.of(Input.FIXES, Input.IMU),
                        Set.of(Input.WHEELS, Input.YAW_RATE),
                        joined(COMMON, LOOSE),
                        options -> Sequencer.loose(options, () -> navigator(options, fixes(options), List.of()))),
                new Recipe(
                        "ins-tight",
                        "error-state INS on ranges and rates, with wheel speed and vehicle constraints",
                        Set.of(Input.RANGES, Input.IMU),
                        Set.of(Input.WHEELS, Input.YAW_RATE),
                        tight,
                        options -> Sequencer.tight(options, () -> tight(options))),
                new Recipe(
                        "ins-slam",
                        "ins-tight with a monocular SLAM system's poses or heading; on fixes where there are no ranges",
                        Set.of(Input.FIXES, Input.IMU, Input.POSES),
                        Set.of(Input.RANGES, Input.WHEELS, Input.YAW_RATE),
                        joined(tight, VISUAL),
                        options -> onEither(options, gnss -> navigator(options, gnss, List.of(slam(options))))));
    }

    static List<Parameter> tightParameters() {
        return joined(joined(COMMON, Monitors.parameters(DEFAULT_MONITOR)), TIGHT);
    }

    /** An estimator that works on ranges, or on fixes where there are none. */
    static Estimator onEither(EstimatorOptions options, Function<GnssAid, Navigator> navigators) {
        return EitherAid.preferringRanges(
                Sequencer.loose(options, () -> navigators.apply(new EitherAid(ranges(options), fixes(options)))));
    }

    /** The navigator of {@code ins-tight}, for those who want to see its states. */
    public static InertialNavigator tight(EstimatorOptions options) {
        return navigator(options, ranges(options), List.of());
    }

    static InertialNavigator navigator(EstimatorOptions options, GnssAid gnss, List<Aid> more) {
        Tuning tuning = options.tuning();
        Installation installation = options.setup().installation();
        ErrorModel errors = new ErrorModel(installation.imu(), Math.toRadians(tuning.of(MOUNTING)));
        List<Aid> aids = new ArrayList<>();
        if (isOn(tuning, ZVU)) {
            aids.add(new ZeroVelocity());
        }
        if (isOn(tuning, ZARU)) {
            aids.add(new ZeroRate(errors.gyros().noisePerRootHz(), "zaru-straight".equals(tuning.of(ZARU))));
        }
        if (isOn(tuning, WHEELS)) {
            aids.add(new WheelSpeed(tuning.of(WHEEL_NOISE)));
        }
        if (isOn(tuning, NHC)) {
            aids.add(new NonHolonomic(tuning.of(NHC_NOISE)));
        }
        aids.addAll(more);
        return new InertialNavigator(new InertialNavigator.Parts(
                position -> new Platform(FilterParameters.kind(tuning), installation, errors, position),
                gnss,
                new StopDetector(isOn(tuning, WHEELS), errors),
                aids,
                isOn(tuning, NHC),
                "circular".equals(tuning.of(BOUND))
                        ? options.risks().horizontalSigmas()
                        : options.risks().majorAxisSigmas()));
    }

    private static GnssAid fixes(EstimatorOptions options) {
        Tuning tuning = options.tuning();
        boolean gated = options.detectFaults() && !"none".equals(tuning.of(FIX_MONITOR));
        return new FixAid(gated ? tuning.of(GATE) : Double.POSITIVE_INFINITY, tuning.of(VELOCITY_NOISE));
    }

    /** The screen would take the faults away from any other monitor that was asked for. */
    private static GnssAid ranges(EstimatorOptions options) {
        Tuning tuning = options.tuning();
        boolean screened =
                options.detectFaults() && isOn(tuning, SCREEN) && DEFAULT_MONITOR.equals(tuning.of(FIX_MONITOR));
        return new RangeAid(
                Monitors.create(DEFAULT_MONITOR, options),
                screened ? Optional.of(new RangeScreen(tuning.of(GATE))) : Optional.empty(),
                RangeWeights.valueOf(tuning.of(WEIGHTS).toUpperCase(Locale.ROOT)),
                Math.toRadians(tuning.of(ELEVATION_MASK)),
                tuning.of(CN0_MASK),
                tuning.of(LASTING_ERROR));
    }

    private static Aid slam(EstimatorOptions options) {
        Tuning tuning = options.tuning();
        return new SlamAid(new SlamAid.Settings(
                "heading".equals(tuning.of(SLAM)),
                "frozen".equals(tuning.of(OUTAGE_FRAME)),
                options.setup().installation().cameraFrdM(),
                tuning.of(SLAM_NOISE),
                Math.toRadians(tuning.of(SLAM_ANGLE_NOISE)),
                States.squared(tuning.of(SLAM_POSITION_DRIFT)) / DRIFT_OVER_M,
                States.squared(Math.toRadians(tuning.of(SLAM_HEADING_DRIFT))) / DRIFT_OVER_M,
                States.squared(tuning.of(SLAM_SCALE_DRIFT) / 100) / DRIFT_OVER_M));
    }

    static List<Parameter> joined(List<Parameter> first, List<Parameter> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
