package io.navrig.check;

import io.navrig.core.noise.Allan;
import io.navrig.core.noise.AllanCurve;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A limit on one figure of three gyros or three accelerometers.
 *
 * @param key in a finding's details
 * @param max in the unit
 * @param perSi how many of the unit an SI unit is
 * @param ofFloor true for the bias instability, and false for the white noise
 */
record AllanLimit(String name, String key, boolean ofGyros, boolean ofFloor, double max, String unit, double perSi) {
    /** The flat part of flicker noise's curve, as a share of its bias instability (IEEE 952). */
    private static final double FLICKER_FLOOR = 0.664;

    private static final double CLUSTERS_FOR_FLOOR = 9;

    /** Over a decade, white noise falls to 0.32. A curve that falls to less than this has not reached its floor. */
    private static final double LEVELLED = 0.56;

    private static final double SIGMAS = 2;
    private static final List<String> AXES = List.of("forward", "right", "down");

    /** A figure, and the least and the most that it can be, given the length of the capture. */
    record Reading(AllanLimit limit, String axis, double value, double least, double most) {
        Verdict verdict() {
            return least > limit.max ? Verdict.FAIL : most <= limit.max ? Verdict.PASS : Verdict.INCONCLUSIVE;
        }

        String describe() {
            return "the " + limit.name + " is " + Wording.number(value, 3) + " " + limit.unit + " on the " + axis
                    + " axis, against a limit of " + Wording.number(limit.max, 3) + " " + limit.unit;
        }
    }

    static List<AllanLimit> readAll(Setting check) {
        List<AllanLimit> limits = new ArrayList<>();
        check.find("gyro").map(gyro -> gyro.allow("noise", "bias_instability")).ifPresent(gyro -> {
            read(gyro, "noise", Dimension.GYRO_NOISE, "deg/sqrt(h)").ifPresent(limits::add);
            read(gyro, "bias_instability", Dimension.ANGULAR_RATE, "deg/h").ifPresent(limits::add);
        });
        check.find("accelerometer")
                .map(triad -> triad.allow("noise", "bias_instability"))
                .ifPresent(triad -> {
                    read(triad, "noise", Dimension.ACCELEROMETER_NOISE, "ug/sqrt(Hz)")
                            .ifPresent(limits::add);
                    read(triad, "bias_instability", Dimension.ACCELERATION, "ug")
                            .ifPresent(limits::add);
                });
        return limits;
    }

    /** One for each axis, or fewer if the capture is too short for the figure. */
    List<Reading> readings(Allan allan) {
        List<AllanCurve> curves = ofGyros ? allan.gyros() : allan.accelerometers();
        return IntStream.range(0, curves.size())
                .mapToObj(axis ->
                        ofFloor ? floor(AXES.get(axis), curves.get(axis)) : noise(AXES.get(axis), curves.get(axis)))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<AllanLimit> read(Setting triad, String figure, Dimension dimension, String unit) {
        double perSi = 1 / dimension.factor(unit).orElseThrow();
        return triad.find(figure)
                .map(max -> new AllanLimit(
                        triad.name() + "'s " + figure.replace('_', ' '),
                        triad.name() + "_" + figure,
                        "gyro".equals(triad.name()),
                        !"noise".equals(figure),
                        perSi * max.quantity(dimension, "0.0001" + unit, "1000000" + unit),
                        unit,
                        perSi));
    }

    /** Read off the curve, since a fit could put some of the noise down to another term. */
    private Optional<Reading> noise(String axis, AllanCurve curve) {
        return curve.at(1)
                .filter(point -> point.clusters() >= CLUSTERS_FOR_FLOOR)
                .map(point ->
                        new Reading(this, axis, perSi * point.deviation(), perSi * least(point), perSi * most(point)));
    }

    /** From 1 s on, because a sensor's low-pass filter makes a false floor below that. */
    private Optional<Reading> floor(String axis, AllanCurve curve) {
        List<AllanCurve.Point> points = curve.points().stream()
                .filter(point -> point.tauS() > 0.99 && point.clusters() >= CLUSTERS_FOR_FLOOR)
                .toList();
        if (points.isEmpty()) {
            return Optional.empty();
        }
        AllanCurve.Point last = points.getLast();
        boolean levelled = curve.at(last.tauS() / 10)
                .filter(earlier -> earlier.tauS() > 0.99 && least(last) > LEVELLED * most(earlier))
                .isPresent();
        ToDoubleFunction<ToDoubleFunction<AllanCurve.Point>> lowest = size ->
                perSi / FLICKER_FLOOR * points.stream().mapToDouble(size).min().orElseThrow();
        return Optional.of(new Reading(
                this,
                axis,
                lowest.applyAsDouble(AllanCurve.Point::deviation),
                levelled ? lowest.applyAsDouble(AllanLimit::least) : 0,
                lowest.applyAsDouble(AllanLimit::most)));
    }

    private static double least(AllanCurve.Point point) {
        return point.deviation() / (1 + SIGMAS * point.uncertainty());
    }

    private static double most(AllanCurve.Point point) {
        return point.deviation() / (1 - SIGMAS * point.uncertainty());
    }
}
