package io.navrig.benchmark.papers;

import io.navrig.core.integrity.Risks;
import io.navrig.setup.EstimatorSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The claims about drift without GPS. Each figure is the median of the runs. */
final class BenAfiaOutages {
    /** A gain of less than this is no help. */
    private static final double HELP = 0.9;

    /** A map that wanders by this over 100 m has about the paper's aligned error over a minute. */
    private static final String CITY_SLAM_DRIFT = "1m";

    private static final String AIRPORT_SLAM_DRIFT = "1.7m";

    private static final String SENSORS_2015 = """
                imu: xsens-mti
                wheels: { rate: 10Hz, noise: 0.05m/s, scale_error: { fl: -1%, fr: -1%, rl: -1%, rr: -1% } }
                slam: { rate: 20Hz, angle_noise: 2deg, heading_drift: 0deg }
            """;

    private BenAfiaOutages() {}

    /** The 95% errors are of the time before the outage. */
    private record Drifts(double inertialM, double aidedM, double slamM, double aided95M, double slam95M) {}

    static List<Claim> of2017(int runs, long seed) {
        Drifts city = drifts(BenAfiaWorld.CITY, "+urban", CITY_SLAM_DRIFT, 420, 720, runs, seed);
        Drifts airport = drifts(BenAfiaWorld.AIRPORT, "+open", AIRPORT_SLAM_DRIFT, 196, 256, runs, seed);
        return List.of(
                new Claim(
                        "ben-afia-3-urban",
                        "wheel speed and constraints cut the drift of a 300 s outage tenfold or more",
                        "15967.85 -> 54.92 m",
                        change(city.inertialM(), city.aidedM()),
                        city.inertialM() >= 10 * city.aidedM()),
                new Claim(
                        "ben-afia-3-airport",
                        "the same for 60 s at an airport",
                        "393.93 -> 17.63 m",
                        change(airport.inertialM(), airport.aidedM()),
                        airport.inertialM() >= 10 * airport.aidedM()),
                new Claim(
                        "ben-afia-4-outage",
                        "SLAM poses cut the drift of the urban outage by 10% or more",
                        "54.92 -> 30.21 m",
                        change(city.aidedM(), city.slamM()),
                        city.slamM() <= HELP * city.aidedM()),
                new Claim(
                        "ben-afia-4-gps",
                        "they gain less than 10% on the 95% error while there is GPS",
                        "13.19 -> 15.57 m",
                        change(city.aided95M(), city.slam95M()),
                        city.slam95M() > HELP * city.aided95M()),
                new Claim(
                        "ben-afia-4-airport",
                        "they gain less than 10% on the drift at the airport",
                        "17.63 -> 22.70 m",
                        change(airport.aidedM(), airport.slamM()),
                        airport.slamM() > HELP * airport.aidedM()));
    }

    private static Drifts drifts(
            String place, String weights, String slamDrift, int fromS, int toS, int runs, long seed) {
        List<Drifts> all = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            Trial trial = BenAfiaWorld.trial(
                    toS,
                    place + BenAfiaWorld.SENSORS_2017 + "    slam: { position_drift: " + slamDrift + " }\n",
                    BenAfiaWorld.outage(fromS, toS),
                    seed + run);
            List<Trial.Scored> inertial =
                    trial.solve(BenAfiaWorld.filter("ins-tight" + weights + BenAfiaWorld.UNAIDED), Risks.DEFAULT);
            List<Trial.Scored> aided = trial.solve(BenAfiaWorld.filter("ins-tight" + weights), Risks.DEFAULT);
            List<Trial.Scored> slam = trial.solve(
                    BenAfiaWorld.filter("ins-slam" + weights).with("slam_position_drift", slamDrift), Risks.DEFAULT);
            all.add(new Drifts(
                    BenAfiaWorld.driftM(inertial, fromS, toS),
                    BenAfiaWorld.driftM(aided, fromS, toS),
                    BenAfiaWorld.driftM(slam, fromS, toS),
                    BenAfiaWorld.h95M(BenAfiaWorld.between(aided, BenAfiaWorld.CONVERGED_S, fromS)),
                    BenAfiaWorld.h95M(BenAfiaWorld.between(slam, BenAfiaWorld.CONVERGED_S, fromS))));
        }
        return new Drifts(
                median(all, Drifts::inertialM),
                median(all, Drifts::aidedM),
                median(all, Drifts::slamM),
                median(all, Drifts::aided95M),
                median(all, Drifts::slam95M));
    }

    static List<Claim> of2015(int runs, long seed) {
        int fromS = 400;
        int toS = 460;
        List<EstimatorSpec> ladder = List.of(
                BenAfiaWorld.filter("ins-tight+urban" + BenAfiaWorld.UNAIDED),
                BenAfiaWorld.filter("ins-tight+urban+no-wheels"),
                BenAfiaWorld.filter("ins-tight+urban", "0.05m/s"),
                BenAfiaWorld.filter("ins-slam+heading+urban", "0.05m/s")
                        .with("slam_angle_noise", "2deg")
                        .with("slam_heading_drift", "0deg"));
        List<List<Double>> all = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            Trial trial = BenAfiaWorld.trial(
                    toS, BenAfiaWorld.CITY + SENSORS_2015, BenAfiaWorld.outage(fromS, toS), seed + run);
            all.add(ladder.stream()
                    .map(spec -> BenAfiaWorld.driftM(trial.solve(spec, Risks.DEFAULT), fromS, toS))
                    .toList());
        }
        double[] driftsM = new double[ladder.size()];
        Arrays.setAll(driftsM, rung -> median(all, each -> each.get(rung)));
        return List.of(new Claim(
                "ben-afia-5",
                "the drift of a 60 s outage falls with constraints, again with wheel speed, and again with a SLAM heading",
                "805 -> 309 -> 19.5 -> 1.2 m",
                Claim.text("%.1f -> %.1f -> %.1f -> %.1f m", driftsM[0], driftsM[1], driftsM[2], driftsM[3]),
                driftsM[0] > driftsM[1] && driftsM[1] > driftsM[2] && driftsM[2] > driftsM[3]));
    }

    private static <T> double median(List<T> runs, ToDoubleFunction<T> figure) {
        return Trial.percentile(runs.stream().mapToDouble(figure), 50);
    }

    private static String change(double beforeM, double afterM) {
        return Claim.text("%.2f -> %.2f m", beforeM, afterM);
    }
}
