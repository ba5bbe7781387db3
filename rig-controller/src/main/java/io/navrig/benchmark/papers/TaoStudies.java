package io.navrig.benchmark.papers;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.drive.Pose;
import io.navrig.input.Wording;
import java.util.List;

/** The experiments of Tao 2016. */
final class TaoStudies {
    private TaoStudies() {}

    static List<Study> all() {
        return List.of(
                new Study("tao-models", "the camera, the road frame and the choice of satellites", 1, TaoModels::exact),
                new Study("tao-burg", "Burg's method on a known process", 200, TaoModels::burg),
                new Study(
                        "tao-observability",
                        "which biases the road-invariant filter finds",
                        20,
                        TaoSlalom::observability),
                new Study("tao-consistency", "a filter whose model is right", 100, TaoSlalom::consistency),
                new Study("tao-town", "the three filters on a 2 km drive with a canyon", 12, TaoTown::accuracy),
                new Study("tao-camera-outage", "the road-invariant filter without its camera", 12, TaoTown::outages),
                new Study("tao-ambiguity", "the bank between two lanes", 20, TaoAmbiguity::run));
    }

    static EstimatorOptions options(boolean detectFaults) {
        return new EstimatorOptions(new Compute(Backend.SCALAR, 1), 1, detectFaults);
    }

    static String metres(double metres) {
        return Wording.number(metres, 2) + " m";
    }

    /** Of the answers whose error is outside the 99% ellipse of their covariance. */
    static double failedShare(List<Trial.Scored> answers) {
        return answers.stream()
                .mapToInt(each ->
                        each.solution().covariance().orElseThrow().chiSquare(each.errorEnuM()) > Pose.CHI_SQUARE_99
                                ? 1
                                : 0)
                .average()
                .orElse(Double.NaN);
    }
}
