package io.navrig.benchmark.papers;

import io.navrig.core.integrity.Risks;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The claims about accuracy with GPS in view. Errors are pooled over the runs. */
final class BenAfiaCity {
    private static final int DRIVE_S = 720;
    private static final double MASK_DBHZ = 30;

    private BenAfiaCity() {}

    static List<Claim> fusion(int runs, long seed) {
        List<Trial.Scored> gps = new ArrayList<>();
        List<Trial.Scored> inertial = new ArrayList<>();
        List<Trial.Scored> untested = new ArrayList<>();
        List<Trial.Scored> aided = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            Trial trial = BenAfiaWorld.trial(DRIVE_S, BenAfiaWorld.CITY + BenAfiaWorld.SENSORS_2017, "", seed + run);
            gps.addAll(BenAfiaWorld.converged(BenAfiaWorld.gpsAlone(trial)));
            inertial.addAll(solve(trial, BenAfiaWorld.UNAIDED));
            untested.addAll(solve(trial, "+none"));
            aided.addAll(solve(trial, ""));
        }
        double gpsM = BenAfiaWorld.h95M(gps);
        double inertialM = BenAfiaWorld.h95M(inertial);
        double aidedM = BenAfiaWorld.h95M(aided);
        return List.of(
                gain("ben-afia-1", "in a city", untested, aided),
                new Claim(
                        "ben-afia-2",
                        "the 95% error falls from GPS, to INS with the test, to wheel speed and constraints",
                        "30.42 -> 21.99 -> 13.19 m",
                        Claim.text("%.2f -> %.2f -> %.2f m", gpsM, inertialM, aidedM),
                        gpsM > inertialM && inertialM > aidedM));
    }

    /** The simulator's echoes come only from across the street, where the paper saw errors of hundreds of metres. */
    static List<Claim> longEchoes(int runs, long seed) {
        String faults = IntStream.range(1, DRIVE_S / 60)
                .mapToObj(minute -> Claim.text(
                        "{ type: nlos, satellites: { lowest: 1 }, delay: 100m, from: %ds, to: %ds }",
                        60 * minute, 60 * minute + 15))
                .collect(Collectors.joining(", "));
        List<Trial.Scored> untested = new ArrayList<>();
        List<Trial.Scored> tested = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            Trial trial =
                    BenAfiaWorld.trial(DRIVE_S, BenAfiaWorld.CITY + BenAfiaWorld.SENSORS_2017, faults, seed + run);
            untested.addAll(solve(trial, "+none"));
            tested.addAll(solve(trial, ""));
        }
        return List.of(gain("ben-afia-1-long", "with an echo of 100 m for 15 s of each minute", untested, tested));
    }

    private static Claim gain(String id, String where, List<Trial.Scored> untested, List<Trial.Scored> tested) {
        double untestedM = BenAfiaWorld.h95M(untested);
        double testedM = BenAfiaWorld.h95M(tested);
        return new Claim(
                id,
                where + ", the innovation test cuts the 95% position error by 30% or more",
                "24.84 -> 13.18 m; heading 11.00 -> 1.98 deg",
                Claim.text(
                        "%.2f -> %.2f m; heading %.2f -> %.2f deg",
                        untestedM, testedM, heading95Deg(untested), heading95Deg(tested)),
                testedM <= 0.7 * untestedM);
    }

    static List<Claim> mask(int runs, long seed) {
        Masking city = masking(BenAfiaWorld.CITY, runs, seed);
        Masking airport = masking(BenAfiaWorld.AIRPORT, runs, seed);
        return List.of(
                new Claim(
                        "ben-afia-6-urban",
                        "a 30 dB-Hz mask raises the RMS error of GPS alone in a city",
                        "11.69 -> 15.66 m; no fix 0.13 -> 2.63% of the time",
                        city.described(),
                        city.maskedM() > city.plainM()),
                new Claim(
                        "ben-afia-6-airport",
                        "the same mask lowers it at an airport",
                        "6.87 -> 5.80 m",
                        airport.described(),
                        airport.maskedM() < airport.plainM()));
    }

    private record Masking(double plainM, double maskedM, double plainMissing, double maskedMissing) {
        String described() {
            return Claim.text(
                    "%.2f -> %.2f m; no fix %.2f -> %.2f%% of the time",
                    plainM, maskedM, 100 * plainMissing, 100 * maskedMissing);
        }
    }

    private static Masking masking(String place, int runs, long seed) {
        List<Trial.Scored> plain = new ArrayList<>();
        List<Trial.Scored> masked = new ArrayList<>();
        double epochs = 0;
        for (int run = 0; run < runs; run++) {
            Trial trial = BenAfiaWorld.trial(DRIVE_S, place + "    imu: { rate: 10Hz }\n", "", seed + run);
            epochs +=
                    trial.samples().stream().filter(GnssEpoch.class::isInstance).count();
            plain.addAll(BenAfiaWorld.gpsAlone(trial));
            masked.addAll(BenAfiaWorld.gpsAlone(trial.withSamples(
                    trial.samples().stream().map(BenAfiaCity::masked).toList())));
        }
        return new Masking(rmsM(plain), rmsM(masked), 1 - plain.size() / epochs, 1 - masked.size() / epochs);
    }

    private static Sample masked(Sample sample) {
        return sample instanceof GnssEpoch epoch
                ? new GnssEpoch(
                        epoch.time(),
                        epoch.observations().stream()
                                .filter(each -> each.cn0DbHz() >= MASK_DBHZ)
                                .toList())
                : sample;
    }

    private static List<Trial.Scored> solve(Trial trial, String variant) {
        return BenAfiaWorld.converged(trial.solve(BenAfiaWorld.filter("ins-tight+urban" + variant), Risks.DEFAULT));
    }

    private static double heading95Deg(List<Trial.Scored> track) {
        return Math.toDegrees(Trial.percentile(track.stream().mapToDouble(BenAfiaWorld::headingErrorRad), 95));
    }

    private static double rmsM(List<Trial.Scored> track) {
        return Math.sqrt(track.stream()
                .mapToDouble(each -> Math.pow(each.horizontalErrorM(), 2))
                .average()
                .orElse(Double.NaN));
    }
}
