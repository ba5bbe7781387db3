package io.navrig.benchmark.papers;

import java.util.List;
import java.util.stream.Stream;

/** The experiments of Liu's thesis (2018) with an IMU, a stereo camera and a road map. */
final class LiuVisionStudies {
    private static final int RUNS = 3;

    private LiuVisionStudies() {}

    static List<Study> all() {
        return Stream.concat(
                        LiuKitti.SEQUENCES.stream()
                                .map(sequence -> new Study(
                                        "liu-kitti-" + sequence,
                                        "INS, stereo odometry, both, and both with a map, on a KITTI drive with simulated feature tracks",
                                        RUNS,
                                        (runs, seed) -> LiuKitti.run(sequence, runs, seed))),
                        Stream.of(
                                new Study(
                                        "liu-calgary",
                                        "a poorly timed stereo camera and a map, over 2 km without GNSS",
                                        RUNS,
                                        LiuStreets::calgary),
                                new Study(
                                        "liu-stereo-forms",
                                        "the thesis's camera update and map feedback beside ours, and the feedback's gate",
                                        RUNS,
                                        (runs, seed) -> LiuStreets.forms(runs, seed, LiuWorld.DURATION_S))))
                .toList();
    }
}
