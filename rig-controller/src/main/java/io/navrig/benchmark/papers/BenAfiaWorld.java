package io.navrig.benchmark.papers;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.format.TrackPoint;
import io.navrig.setup.EstimatorSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Ben Afia's car, places and filters, as nearly as the simulator has them. */
final class BenAfiaWorld {
    /** The paper scores after convergence. */
    static final double CONVERGED_S = 120;

    /** Blocks of six floors, at up to 50 km/h, with a red light every 90 s or so. */
    static final String CITY = """
                environment: { preset: canyon, building_height: 20m }
                repeat: 20
                manoeuvres:
                  - { type: stop, duration: 15s }
                  - { type: straight, length: 300m, speed: 50km/h }
                  - { type: turn, direction: left }
                  - { type: straight, length: 150m, speed: 30km/h }
                  - { type: turn, direction: right }
                  - { type: straight, length: 200m, speed: 40km/h }
            """;

    /** An apron, with low buildings some way off. */
    static final String AIRPORT = """
                environment: suburban
                repeat: 20
                manoeuvres:
                  - { type: stop, duration: 10s }
                  - { type: straight, length: 300m, speed: 30km/h }
                  - { type: turn, direction: left, radius: 30m }
                  - { type: straight, length: 200m }
                  - { type: turn, direction: left, radius: 30m }
                  - { type: straight, length: 100m }
            """;

    static final String SENSORS_2017 = """
                imu: xsens-mti
                wheels: { noise: 0.5m/s, scale_error: { fl: -0.91%, fr: -0.98%, rl: -1.46%, rr: -1.66% } }
            """;

    static final String UNAIDED = "+no-wheels+no-nhc+no-zvu+no-zaru";

    private BenAfiaWorld() {}

    /** Each run has its own sky, heading, buildings and noise. */
    static Trial trial(int durationS, String keys, String faults, long seed) {
        return Trial.of(
                Claim.text("""
                                name: Ben Afia
                                drive:
                                  simulate:
                                    start: 2026-03-02T%02d:00:00Z
                                    duration: %ds
                                    position: { lat: 43.6, lon: 1.44, height: 190m }
                                    heading: %ddeg
                                    signals: [L1]
                                    gnss_rate: 1Hz
                                """, Math.floorMod(5 * seed, 24), durationS, Math.floorMod(77 * seed, 360))
                        + keys
                        + (faults.isEmpty() ? "" : "faults: [" + faults + "]\n"),
                seed);
    }

    /** The paper's weights and plain innovation test, for an IMU whose mounting was surveyed. */
    static EstimatorSpec filter(String name, String wheelNoise) {
        return EstimatorSpec.of(name + "+no-screen")
                .with("wheel_noise", wheelNoise)
                .with("nhc_noise", "0.5m/s")
                .with("mounting", "0deg");
    }

    static EstimatorSpec filter(String name) {
        return filter(name, "0.5m/s");
    }

    static EstimatorOptions options(Trial trial, boolean detectFaults) {
        return new EstimatorOptions(new Compute(Backend.SCALAR, 1), 1, detectFaults).with(trial.setup());
    }

    /** Least squares that trusts every range. */
    static List<Trial.Scored> gpsAlone(Trial trial) {
        return play(trial, EstimatorSpec.of("spp").create(options(trial, false)), Function.identity());
    }

    /** The view is taken as each solution comes. */
    static <T> List<T> play(Trial trial, Estimator estimator, Function<Trial.Scored, T> view) {
        Map<GpsTime, TrackPoint> truth = new HashMap<>();
        trial.truth().forEach(point -> truth.put(point.time(), point));
        List<T> views = new ArrayList<>();
        for (Sample sample : trial.samples()) {
            estimator.accept(sample).ifPresent(solution -> {
                TrackPoint point = truth.get(solution.time().roundedTo(10_000_000));
                if (point != null) {
                    views.add(view.apply(new Trial.Scored(point.time().secondsSince(trial.start()), solution, point)));
                }
            });
        }
        return views;
    }

    static List<Trial.Scored> between(List<Trial.Scored> track, double fromS, double toS) {
        return track.stream()
                .filter(each -> each.timeS() >= fromS && each.timeS() < toS)
                .toList();
    }

    static List<Trial.Scored> converged(List<Trial.Scored> track) {
        return between(track, CONVERGED_S, Double.POSITIVE_INFINITY);
    }

    static double h95M(List<Trial.Scored> track) {
        return Trial.percentile(track.stream().mapToDouble(Trial.Scored::horizontalErrorM), 95);
    }

    /** Half a turn where it has no heading. */
    static double headingErrorRad(Trial.Scored scored) {
        double trueRad = scored.truth().headingRad().orElseThrow();
        return Math.abs(
                Math.IEEEremainder(scored.solution().headingRad().orElse(trueRad + Math.PI) - trueRad, 2 * Math.PI));
    }

    /** How far the error moved over an outage. */
    static double driftM(List<Trial.Scored> track, double fromS, double toS) {
        List<Trial.Scored> during = between(track, fromS - 1, toS);
        return during.getLast().errorEnuM().minus(during.getFirst().errorEnuM()).normXy();
    }

    static String outage(int fromS, int toS) {
        return "{ type: outage, from: " + fromS + "s, to: " + toS + "s }";
    }
}
