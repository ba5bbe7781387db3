package io.navrig.core.planar;

import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Input;
import io.navrig.core.estimate.Parameter;
import io.navrig.core.estimate.Recipe;
import io.navrig.core.fusion.FilterParameters;
import io.navrig.core.fusion.RangeMonitor;
import io.navrig.core.fusion.Sequencer;
import io.navrig.core.monitor.Monitors;
import io.navrig.core.monitor.RaimSolver;
import io.navrig.core.monitor.RangeAssumptions;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** The systems of Spangenberg's thesis. As there, a filter has no monitor unless it is given one. */
public final class PlanarSystems {
    private static final String UNGUARDED = "none";
    private static final Set<Figure> COMMON = EnumSet.range(Figure.ACCELERATION, Figure.RATE_NOISE);
    private static final Set<Figure> WHEELS =
            EnumSet.of(Figure.SPEED_NOISE, Figure.WHEEL_TURN_NOISE, Figure.RADIUS_ERROR, Figure.RADIUS_WALK);
    private static final Set<Figure> ODOMETRY = EnumSet.of(Figure.SPEED_WALK, Figure.TURN_ERROR);
    private static final Set<Figure> GYRO = EnumSet.range(Figure.TURN_ERROR, Figure.GYRO_WALK);
    private static final Set<Figure> FORCES = EnumSet.range(Figure.FORCE_NOISE, Figure.FORCE_WALK);

    private static final List<Hybrid> HYBRIDS = List.of(
            new Hybrid(
                    "gnss-wss",
                    "tight filter with differential odometry",
                    List.of(WHEELS, ODOMETRY),
                    Set.of(Input.RANGES, Input.WHEELS),
                    options -> new Odometry(false, options)),
            new Hybrid(
                    "gnss-wss-yaw",
                    "tight filter with wheel speed and a yaw gyro",
                    List.of(WHEELS, ODOMETRY, GYRO),
                    Set.of(Input.RANGES, Input.WHEELS, Input.YAW_RATE),
                    options -> new Odometry(true, options)),
            new Hybrid(
                    "gnss-ins",
                    "tight filter with a two-dimensional INS",
                    List.of(GYRO, FORCES),
                    Set.of(Input.RANGES, Input.IMU),
                    options -> new LevelInertial(false, options)),
            new Hybrid(
                    "gnss-ins-wss",
                    "tight filter with a two-dimensional INS and wheel speeds",
                    List.of(GYRO, FORCES, WHEELS, EnumSet.of(Figure.SIDE_SLIP)),
                    Set.of(Input.RANGES, Input.IMU, Input.WHEELS),
                    options -> new LevelInertial(true, options)));

    private record Hybrid(
            String name,
            String summary,
            List<Set<Figure>> figures,
            Set<Input> needs,
            Function<EstimatorOptions, Reckoning> reckoning) {
        Recipe recipe() {
            return new Recipe(
                    name,
                    summary,
                    needs,
                    Set.of(),
                    parameters(List.of(FilterParameters.FILTER), UNGUARDED, figures),
                    options -> estimator(reckoning.apply(options), () -> Monitors.create(UNGUARDED, options), options));
        }
    }

    private PlanarSystems() {}

    public static List<Recipe> recipes() {
        List<Recipe> recipes = new ArrayList<>();
        recipes.add(gnssOnly("ekf", "extended Kalman filter on satellites alone", UNGUARDED));
        recipes.add(new Recipe(
                "ukf",
                "unscented Kalman filter on satellites alone",
                Set.of(Input.RANGES),
                Set.of(),
                parameters(List.of(), UNGUARDED, List.of()),
                options -> gnssOnly(
                        () -> Monitors.create(UNGUARDED, options),
                        options.with(options.tuning().with(FilterParameters.FILTER.key(), "ukf")))));
        HYBRIDS.forEach(hybrid -> recipes.add(hybrid.recipe()));
        recipes.add(new Recipe(
                "raim",
                "least squares with snapshot exclusion of one fault",
                Set.of(Input.RANGES),
                Set.of(),
                RangeAssumptions.PARAMETERS,
                options -> Sequencer.tight(options, () -> new RaimSolver(options))));
        recipes.add(gnssOnly("scc", "ekf with Doppler smoothing and the smooth correction criterion", "scc"));
        recipes.add(gnssOnly("dic", "ekf that detects, identifies and corrects jumps of mean and variance", "dic"));
        return List.copyOf(recipes);
    }

    /** The filter of {@code ekf}, under monitors that the caller makes. */
    public static Estimator gnssOnly(Supplier<RangeMonitor> monitors, EstimatorOptions options) {
        return estimator(Reckoning.NONE, monitors, options);
    }

    /** Of the hybrid with this name. */
    static Reckoning reckoning(String name, EstimatorOptions options) {
        return HYBRIDS.stream()
                .filter(hybrid -> hybrid.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(name + " is no planar hybrid"))
                .reckoning()
                .apply(options);
    }

    private static Recipe gnssOnly(String name, String summary, String monitor) {
        return new Recipe(
                name,
                summary,
                Set.of(Input.RANGES),
                Set.of(),
                parameters(List.of(FilterParameters.FILTER), monitor, List.of()),
                options -> gnssOnly(() -> Monitors.create(monitor, options), options));
    }

    private static Estimator estimator(Reckoning reckoning, Supplier<RangeMonitor> monitors, EstimatorOptions options) {
        return Sequencer.tight(options, () -> new PlanarNavigator(reckoning, monitors.get(), options));
    }

    private static List<Parameter> parameters(List<Parameter> first, String monitor, List<Set<Figure>> figures) {
        Set<Figure> all = EnumSet.copyOf(COMMON);
        figures.forEach(all::addAll);
        List<Parameter> parameters = new ArrayList<>(first);
        parameters.addAll(Monitors.parameters(monitor));
        parameters.add(PlanarNavigator.ERRORS);
        parameters.addAll(RangeAssumptions.PARAMETERS);
        all.forEach(figure -> parameters.add(figure.parameter()));
        return List.copyOf(parameters);
    }
}
