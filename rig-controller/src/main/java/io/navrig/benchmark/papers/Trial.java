package io.navrig.benchmark.papers;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.config.Scenario;
import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Setup;
import io.navrig.core.estimate.Solution;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.integrity.Risks;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.Drive;
import io.navrig.format.TrackPoint;
import io.navrig.input.Source;
import io.navrig.input.Yaml;
import io.navrig.setup.EstimatorSpec;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.DoubleStream;

/** One play of a scenario's drive and faults, held in memory so that several estimators can be run on it. */
public record Trial(GpsTime start, Setup setup, List<Sample> samples, List<TrackPoint> truth) {
    /** A solution with the truth at its time, which is counted from the drive's start. */
    public record Scored(double timeS, Solution solution, TrackPoint truth) {
        public Vec3 errorEnuM() {
            return new LocalFrame(truth.position()).offsetEnuM(solution.position());
        }

        public double horizontalErrorM() {
            return errorEnuM().normXy();
        }

        /** Forward and to the left. */
        public Vec3 errorFluM() {
            return errorEnuM().turnedAboutZ(truth.headingRad().orElseThrow() - Math.PI / 2);
        }
    }

    /** From the text of a scenario with a simulated drive, which refers to no file. */
    public static Trial of(String scenarioYaml, long seed) {
        Scenario scenario = Scenario.of(Yaml.parse(Path.of("study.yaml"), scenarioYaml), OptionalLong.of(seed));
        Drive drive = scenario.drive();
        return new Trial(
                drive.start(),
                drive.setup(),
                all(drive.samples(seed, _ -> {}).flatMap(scenario.injector()::apply)),
                all(drive.truth().orElseThrow()));
    }

    /** The same drive with other samples, such as fewer of them. */
    public Trial withSamples(List<Sample> others) {
        return new Trial(start, setup, others, truth);
    }

    /** Solutions at times without a point of the truth are left out. */
    public List<Scored> solve(EstimatorSpec spec, Risks risks) {
        Map<GpsTime, TrackPoint> byTime = new HashMap<>();
        truth.forEach(point -> byTime.put(point.time(), point));
        List<Scored> scored = new ArrayList<>();
        try (Estimator estimator =
                spec.create(new EstimatorOptions(new Compute(Backend.SCALAR, 1), 1, true, risks).with(setup))) {
            for (Sample sample : samples) {
                estimator.accept(sample).ifPresent(solution -> {
                    TrackPoint point = byTime.get(solution.time().roundedTo(10_000_000));
                    if (point != null) {
                        scored.add(new Scored(point.time().secondsSince(start), solution, point));
                    }
                });
            }
        }
        return scored;
    }

    /** By nearest rank. NaN of no values, which then passes no comparison. */
    public static double percentile(DoubleStream values, double percent) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0
                ? Double.NaN
                : sorted[Math.max(0, (int) Math.ceil(percent / 100 * sorted.length) - 1)];
    }

    private static <T> List<T> all(Source<T> source) {
        try (source) {
            List<T> items = new ArrayList<>();
            source.forEach(items::add);
            return items;
        }
    }
}
