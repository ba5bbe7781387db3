package io.navrig.benchmark.papers;

import io.navrig.core.geo.Vec3;
import io.navrig.core.integrity.Risks;
import io.navrig.core.vehicle.Installation;
import io.navrig.format.TrackPoint;
import io.navrig.input.DataFolder;
import io.navrig.input.TextFile;
import io.navrig.setup.EstimatorSpec;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Liu's drives and filters, as nearly as we have them. */
final class LiuWorld {
    /** He has no wheels, no constraint and no stops. */
    static final String UNAIDED = BenAfiaWorld.UNAIDED;

    /** A simulated drive has GPS for so long, to start on, and then goes on for four minutes and 2 km without. */
    static final int GNSS_S = 40;

    static final int DURATION_S = 280;

    /**
     * The IMU's biases, the camera's size and baseline, the jitter and the map's offset are the thesis's. The rest is ours:
     * a calibration made with a chequerboard, two to three times as far off as the default.
     */
    static final String CALGARY = """
                imu:
                  gyro: { noise: 4.5deg/sqrt(h), bias_instability: 10deg/h, turn_on_bias: 0.02deg/s }
                  accelerometer: { noise: 1m/s/sqrt(h), bias_instability: 1mg, turn_on_bias: 4mg }
                stereo_camera:
                  width: 1280px
                  height: 1024px
                  focal_length: 1000px
                  baseline: 0.8m
                  noise: 1px
                  outliers: 10%
                  focal_error: 1%
                  baseline_error: 1%
                  disparity_error: 0.5px
                  distortion: 3px
                  mounting_error: 1deg
                  time_offset: 0ms
                  time_jitter: 50ms
                road_map: { error: 2m }
            """;

    static final String DEFAULT_SENSORS = """
                stereo_camera: on
                road_map: { error: 2m }
            """;

    private static final long TICK_NS = 10_000_000;

    private LiuWorld() {}

    /** Residential streets. Each run has its own sky, heading and noise. */
    static Trial streets(String sensors, int durationS, long seed) {
        return Trial.of(
                Claim.text("""
                        name: Liu
                        faults: [{ type: outage, from: %ds }]
                        drive:
                          simulate:
                            start: 2026-03-02T%02d:00:00Z
                            duration: %ds
                            position: { lat: 51.08, lon: -114.13, height: 1100m }
                            heading: %ddeg
                            signals: [L1]
                            gnss_rate: 5Hz
                            lever_arms: { camera: { forward: 1.5m, up: 1.6m } }
                            repeat: 4
                            manoeuvres:
                              - { type: stop, duration: 5s }
                              - { type: straight, length: 300m, speed: 40km/h }
                              - { type: turn, direction: left }
                              - { type: straight, length: 150m, speed: 30km/h }
                              - { type: turn, direction: right, angle: 40deg, radius: 150m }
                              - { type: straight, length: 200m, speed: 45km/h }
                              - { type: turn, direction: right }
                              - { type: straight, length: 100m }
                        """, GNSS_S, Math.floorMod(5 * seed, 24), durationS, Math.floorMod(77 * seed, 360))
                        + sensors,
                seed);
    }

    static List<Trial.Scored> solve(Trial trial, String estimator) {
        return trial.solve(EstimatorSpec.of(estimator), Risks.DEFAULT);
    }

    /** Without aids, and told how well the simulated camera is mounted, since KITTI's was surveyed. */
    static EstimatorSpec surveyed(String estimator) {
        return EstimatorSpec.of(estimator + UNAIDED).with("camera_mounting", "0.3deg");
    }

    /** Of the part without GNSS. */
    static LiuDrift outage(List<Trial.Scored> track) {
        return LiuDrift.of(BenAfiaWorld.between(track, GNSS_S, Double.POSITIVE_INFINITY));
    }

    /** The estimator is told that every sensor is at the axle, as Liu's was in Calgary. */
    static Trial withoutLeverArms(Trial trial) {
        Installation real = trial.setup().installation();
        Installation told =
                new Installation(Vec3.ZERO, Vec3.ZERO, Vec3.ZERO, real.wheelbaseM(), real.trackM(), real.imu());
        return new Trial(trial.start(), trial.setup().with(told), trial.samples(), trial.truth());
    }

    static boolean hasKitti() {
        return Files.isDirectory(DataFolder.locate().resolve("drives/kitti-odometry"));
    }

    /** One of the shipped scenarios. The seed sets the simulated camera's errors. */
    static Trial kitti(String sequence, long seed) {
        Path file =
                Path.of(System.getProperty("navrig.home", "."), "hil-scenarios/recorded/kitti-" + sequence + ".yaml");
        Trial trial = Trial.of(TextFile.head(file), seed);
        List<TrackPoint> onTicks = trial.truth().stream()
                .map(point -> point.datedAt(point.time().roundedTo(TICK_NS)))
                .toList();
        return new Trial(trial.start(), trial.setup(), trial.samples(), onTicks);
    }
}
