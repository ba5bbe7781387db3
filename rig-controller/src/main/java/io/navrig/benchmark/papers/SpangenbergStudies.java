package io.navrig.benchmark.papers;

import java.util.List;

/** The experiments of Spangenberg, Safe navigation for vehicles (2009). */
final class SpangenbergStudies {
    private SpangenbergStudies() {}

    static List<Study> all() {
        return List.of(
                new Study(
                        "spangenberg-fusion",
                        "the planar hybrids, extended and unscented, against their Cramer-Rao bounds",
                        25,
                        SpangenbergFusion::inOpenSky),
                new Study(
                        "spangenberg-pcrb",
                        "the posterior Cramer-Rao bound for one to seven satellites",
                        3,
                        SpangenbergFusion::bySatellites),
                new Study(
                        "spangenberg-outages",
                        "wheels with and without an INS, while satellites are lost",
                        25,
                        SpangenbergFusion::inOutages),
                new Study(
                        "spangenberg-snapshots",
                        "the horizontal bound, and RAIM with four to seven satellites",
                        200,
                        SpangenbergSnapshots::run),
                new Study(
                        "spangenberg-alarms",
                        "DIC's false alarms, over 1000 s for each run",
                        200,
                        SpangenbergJumps::withoutFaults),
                new Study(
                        "spangenberg-jumps",
                        "DIC on jumps of mean and variance, of 40 m and of 80 m",
                        200,
                        SpangenbergJumps::withFaults),
                new Study("spangenberg-city", "SCC and DIC in simulated streets", 10, SpangenbergCity::run));
    }
}
