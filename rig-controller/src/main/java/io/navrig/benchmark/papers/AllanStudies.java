package io.navrig.benchmark.papers;

import io.navrig.config.Scenario;
import io.navrig.core.noise.Allan;
import io.navrig.core.noise.AllanCurve;
import io.navrig.core.noise.AllanFit;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.Sample;
import io.navrig.input.Source;
import io.navrig.input.Wording;
import io.navrig.input.Yaml;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Spangenberg 2009 takes each sensor's noise densities from the Allan variance of a log at rest. */
final class AllanStudies {
    private static final int HOURS = 4;
    private static final double NOISE_TOLERANCE = 0.05;
    private static final double WALK_TOLERANCE = 0.25;

    /** The gyro's densities are in deg/s/sqrt(Hz) and deg/s/sqrt(s). */
    private record Sensor(String name, double noise, double walk) {}

    private static final List<Sensor> SENSORS = List.of(
            new Sensor("hg1700", 1.5e-3, 1.8e-4), new Sensor("mt9", 0.1, 0.08), new Sensor("mlx90609", 1e-3, 9e-4));

    private AllanStudies() {}

    static List<Study> all() {
        return List.of(new Study(
                "spangenberg-allan",
                "noise densities from the Allan variance of three gyros at rest",
                3,
                (runs, seed) -> run(HOURS, runs, seed)));
    }

    static List<Claim> run(int hours, int runs, long seed) {
        return SENSORS.stream()
                .map(sensor -> claim(
                        sensor,
                        hours,
                        LongStream.range(seed, seed + runs)
                                .boxed()
                                .flatMap(own -> fits(sensor, hours, own))
                                .toList()))
                .toList();
    }

    private static Claim claim(Sensor sensor, int hours, List<AllanFit> fits) {
        double noise = worst(fits, AllanFit::noisePerRootHz, sensor.noise());
        double walk = worst(fits, AllanFit::walkPerRootS, sensor.walk());
        return new Claim(
                "spangenberg-1-" + sensor.name(),
                "Allan analysis of a long log recovers the gyro's noise within 5% and its bias walk within 25%",
                "noise " + Wording.number(sensor.noise(), 6) + " deg/s/sqrt(Hz), walk "
                        + Wording.number(sensor.walk(), 6) + " deg/s/sqrt(s)",
                "the worst of " + fits.size() + " logs of " + hours + " h is off by " + Wording.percent(noise)
                        + " in noise and " + Wording.percent(walk) + " in walk",
                noise <= NOISE_TOLERANCE && walk <= WALK_TOLERANCE);
    }

    private static double worst(List<AllanFit> fits, ToDoubleFunction<AllanFit> figureRad, double publishedDeg) {
        return fits.stream()
                .mapToDouble(fit -> Math.abs(Math.toDegrees(figureRad.applyAsDouble(fit)) / publishedDeg - 1))
                .max()
                .orElse(Double.NaN);
    }

    /** Each of the three axes is a log of its own. */
    private static Stream<AllanFit> fits(Sensor sensor, int hours, long seed) {
        String yaml = "drive: { simulate: { start: 2026-03-02T10:00:00Z, duration: " + hours
                + "h, position: { lat: 43.6, lon: 1.44, height: 190m },"
                + " gnss_rate: 1Hz, signals: L1, wheels: { rate: 1Hz }, imu: { grade: hg1700, rate: 10Hz, gyro: { noise: "
                + sensor.noise()
                + "deg/s/sqrt(Hz), bias_walk: " + sensor.walk() + "deg/s/sqrt(s) } } } }";
        Allan allan = new Allan();
        try (Source<Sample> samples = Scenario.of(Yaml.parse(Path.of("study.yaml"), yaml), OptionalLong.of(seed))
                .drive()
                .samples(seed, _ -> {})) {
            samples.forEach(sample -> {
                if (sample instanceof ImuSample imu) {
                    allan.add(imu);
                }
            });
        }
        return allan.gyros().stream().map(AllanCurve::fit);
    }
}
