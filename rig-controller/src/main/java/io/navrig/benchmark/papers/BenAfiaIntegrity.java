package io.navrig.benchmark.papers;

import io.navrig.core.estimate.RangeModel;
import io.navrig.core.estimate.Solution;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.inertial.RangeWeights;
import io.navrig.core.integrity.Risks;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Observation;
import io.navrig.core.sample.Sample;
import io.navrig.setup.EstimatorSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** The claims about the innovation test's rates and the protection level. */
final class BenAfiaIntegrity {
    private static final int DRIVE_S = 600;
    private static final int SHORT_DRIVE_S = 150;
    private static final double ROAD_ALERT_LIMIT_M = 1.45;
    private static final double[] RISKS = {1e-8, 1e-7, 1e-6, 1e-5, 1e-4};
    private static final double[] FACTORS = {5.73, 5.33, 4.89, 4.41, 3.89};

    /** Leaves so few sound ranges that the test alone would keep under four. */
    private static final String SWAMPING =
            "{ type: variance-jump, satellites: all, sigma: 100m, from: 100s, to: 130s }";

    private BenAfiaIntegrity() {}

    static List<Claim> run(int runs, long seed) {
        String open = BenAfiaWorld.AIRPORT.replace("suburban", "open-sky") + BenAfiaWorld.SENSORS_2017;
        EstimatorSpec filter = BenAfiaWorld.filter("ins-tight+open").with("lasting_error", "0m");
        List<Trial.Scored> nominal = new ArrayList<>();
        List<Trial.Scored> swamped = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            Trial clean =
                    BenAfiaWorld.trial(DRIVE_S, open + "    noise: off\n    troposphere: curved\n", "", seed + run);
            nominal.addAll(withModelledNoise(clean, seed + run).solve(filter, Risks.DEFAULT));
            swamped.addAll(BenAfiaWorld.trial(SHORT_DRIVE_S, open, SWAMPING, seed + run)
                    .solve(filter, Risks.DEFAULT));
        }
        double kept = nominal.stream()
                .mapToInt(each -> each.solution().satellitesUsed())
                .sum();
        double refused = nominal.stream()
                .mapToInt(each -> each.solution().suspects().size())
                .sum();
        double passedPercent = 100 * kept / (kept + refused);
        int fewest = swamped.stream()
                .mapToInt(each -> each.solution().satellitesUsed())
                .min()
                .orElse(0);
        List<Claim> claims = new ArrayList<>(List.of(
                new Claim(
                        "ben-afia-7-rate",
                        "the test passes 99.73% of ranges that follow the noise model, to within 0.15 points",
                        "99.73%",
                        Claim.text("%.2f%% of %.0f", passedPercent, kept + refused),
                        Math.abs(passedPercent - 99.73) <= 0.15),
                new Claim(
                        "ben-afia-7-floor",
                        "it keeps four ranges when all are wrong",
                        "4",
                        "at fewest " + fewest,
                        fewest == 4)));
        claims.addAll(levels(BenAfiaWorld.trial(SHORT_DRIVE_S, open, "", seed)));
        return claims;
    }

    private static List<Claim> levels(Trial trial) {
        EstimatorSpec filter = BenAfiaWorld.filter("ins-tight+open+one-axis").with("lasting_error", "0m");
        List<String> factors = new ArrayList<>();
        boolean match = true;
        double leastM = Double.POSITIVE_INFINITY;
        for (int i = 0; i < RISKS.length; i++) {
            List<Trial.Scored> track = trial.solve(filter, new Risks(RISKS[i], Risks.DEFAULT.falseAlarm()));
            Solution last = track.getLast().solution();
            double factor = last.hplM().orElse(Double.NaN)
                    / last.covariance().orElseThrow().majorSigmaM();
            factors.add(Claim.text("%.3f", factor));
            match &= Math.abs(factor - FACTORS[i]) <= 0.01;
            leastM = Math.min(
                    leastM,
                    Trial.percentile(track.stream().flatMapToDouble(each -> each.solution().hplM().stream()), 0));
        }
        return List.of(
                new Claim(
                        "ben-afia-9-factors",
                        "the level is these many sigmas at risks of 1e-8 to 1e-4, to within 0.01",
                        "5.73, 5.33, 4.89, 4.41, 3.89",
                        String.join(", ", factors),
                        match),
                new Claim(
                        "ben-afia-9-limit",
                        "the filter is never available at an alert limit of 1.45 m, at any of those risks",
                        "unavailable",
                        Claim.text("least level %.2f m", leastM),
                        leastM > ROAD_ALERT_LIMIT_M));
    }

    /** Adds white noise to each range, of just the size that the filter assumes. */
    private static Trial withModelledNoise(Trial clean, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RangeModel model = new RangeModel();
        Geodetic place = clean.truth().getFirst().position();
        List<Sample> samples = new ArrayList<>();
        for (Sample sample : clean.samples()) {
            model.learn(sample);
            if (sample instanceof GnssEpoch epoch) {
                Map<Satellite, Double> errorsM = new HashMap<>();
                model.sky(epoch)
                        .forEach(line -> errorsM.put(
                                line.satellite(), random.nextGaussian(0, RangeWeights.OPEN.rangeSigmaM(line, place))));
                samples.add(new GnssEpoch(
                        epoch.time(),
                        epoch.observations().stream()
                                .map(each -> lengthened(each, errorsM.getOrDefault(each.satellite(), 0.0)))
                                .toList()));
            } else {
                samples.add(sample);
            }
        }
        return clean.withSamples(samples);
    }

    private static Observation lengthened(Observation sound, double errorM) {
        return new Observation(
                sound.satellite(),
                sound.signal(),
                sound.pseudorangeM() + errorM,
                sound.phaseCycles(),
                sound.dopplerHz(),
                sound.cn0DbHz(),
                sound.lockLost());
    }
}
