package io.navrig.benchmark.papers;

import java.util.List;

/** The experiments of Ben Afia's paper (2015) and thesis (2017). */
final class BenAfiaStudies {
    private BenAfiaStudies() {}

    static List<Study> all() {
        return List.of(
                new Study(
                        "ben-afia-city",
                        "what the INS, the innovation test and the wheels gain in a city",
                        10,
                        BenAfiaCity::fusion),
                new Study(
                        "ben-afia-echoes",
                        "the innovation test among echoes from further off",
                        10,
                        BenAfiaCity::longEchoes),
                new Study("ben-afia-mask", "a C/N0 mask on GPS alone", 10, BenAfiaCity::mask),
                new Study(
                        "ben-afia-outages",
                        "drift with and without wheel speed and SLAM poses",
                        10,
                        BenAfiaOutages::of2017),
                new Study(
                        "ben-afia-heading",
                        "drift with constraints, wheel speed and a SLAM heading",
                        10,
                        BenAfiaOutages::of2015),
                new Study(
                        "ben-afia-integrity",
                        "the innovation test's rates and the protection level",
                        5,
                        BenAfiaIntegrity::run),
                new Study("ben-afia-bounds", "whether the covariance bounds the errors", 10, BenAfiaCovariance::bounds),
                new Study(
                        "ben-afia-observability",
                        "which motion reveals which scale factor",
                        1,
                        (_, seed) -> BenAfiaCovariance.observability(seed)));
    }
}
