package io.navrig.benchmark.papers;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.ppp.IntegerFix;
import io.navrig.core.ppp.PppEstimator;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.format.TrackPoint;
import io.navrig.input.Setting;
import io.navrig.input.Yaml;
import io.navrig.setup.EstimatorSpec;
import io.navrig.simulate.SimulatedDrive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** A drive on which fixed integers can be held against those that the simulator drew. No phase of it may lose lock. */
record LiuFixing(Trial trial, Map<Satellite, List<Integer>> drawn) {
    /** An epoch at which so many differences between satellites were fixed, and so many of them wrongly. */
    record Fix(double timeS, Vec3 errorEnuM, int differences, int wrong) {}

    static LiuFixing of(String scenarioYaml, long seed) {
        Setting simulate =
                Yaml.parse(Path.of("study.yaml"), scenarioYaml).get("drive").get("simulate");
        return new LiuFixing(Trial.of(scenarioYaml, seed), new SimulatedDrive(simulate, seed).firstAmbiguities(seed));
    }

    /** With one epoch in so many seconds. Codes err alike for longer than that, so it costs little but saves time. */
    LiuFixing every(int seconds) {
        return new LiuFixing(
                trial.withSamples(trial.samples().stream()
                        .filter(sample -> sample instanceof GnssEpoch
                                && Math.round(sample.time().secondsSince(trial.start())) % seconds == 0)
                        .toList()),
                drawn);
    }

    /** Of {@code ppp} or {@code ppp-map}. */
    List<Fix> fixes(EstimatorSpec spec) {
        Map<GpsTime, Geodetic> truth =
                trial.truth().stream().collect(Collectors.toMap(TrackPoint::time, TrackPoint::position));
        List<Fix> fixes = new ArrayList<>();
        try (PppEstimator estimator = (PppEstimator) spec.create(BenAfiaWorld.options(trial, true))) {
            for (Sample sample : trial.samples()) {
                estimator
                        .accept(sample)
                        .ifPresent(solution -> estimator
                                .fix()
                                .ifPresent(fix -> fixes.add(new Fix(
                                        solution.time().secondsSince(trial.start()),
                                        new LocalFrame(Objects.requireNonNull(truth.get(solution.time())))
                                                .offsetEnuM(solution.position()),
                                        fix.differences().size(),
                                        (int) fix.differences().stream()
                                                .filter(this::isWrong)
                                                .count()))));
            }
        }
        return fixes;
    }

    private boolean isWrong(IntegerFix.Difference fixed) {
        List<Integer> own = Objects.requireNonNull(drawn.get(fixed.satellite()));
        List<Integer> base = Objects.requireNonNull(drawn.get(fixed.reference()));
        long first = (long) own.getFirst() - base.getFirst();
        return fixed.first() != first || fixed.wideLane() != first - (own.getLast() - base.getLast());
    }
}
