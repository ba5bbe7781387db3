package io.navrig.benchmark.papers;

import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.RangeModel;
import io.navrig.core.estimate.SightLine;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.integrity.Risks;
import io.navrig.core.lane.LaneStates;
import io.navrig.core.lane.MarkingModel;
import io.navrig.core.lane.RangeCoupling;
import io.navrig.core.lane.RoadFrame;
import io.navrig.core.noise.Burg;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Sample;
import io.navrig.input.Wording;
import io.navrig.setup.EstimatorSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The claims that need no drive of the paper's. */
final class TaoModels {
    private static final double C0_M = 2.162529;
    private static final double KEPT = 0.99;
    private static final int BURG_SAMPLES = 1000;

    private TaoModels() {}

    static List<Claim> exact(int runs, long seed) {
        return List.of(camera(), roadChange(runs, seed), satellites(seed));
    }

    /** On as many samples as Tao had. The standard error of the coefficient is then 0.0045. */
    static List<Claim> burg(int runs, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double sum = 0;
        int white = 0;
        for (int run = 0; run < runs; run++) {
            double[] errors = DoubleStream.iterate(
                            random.nextGaussian(),
                            last -> KEPT * last + Math.sqrt(1 - KEPT * KEPT) * random.nextGaussian())
                    .limit(BURG_SAMPLES)
                    .toArray();
            double mean = Arrays.stream(errors).average().orElseThrow();
            List<double[]> centred =
                    List.of(Arrays.stream(errors).map(error -> error - mean).toArray());
            Burg.Model model = Burg.fit(centred, 1).getFirst();
            sum -= model.coefficients().getFirst();
            white += Burg.whiteness(centred, model) >= 0.01 ? 1 : 0;
        }
        return List.of(new Claim(
                "tao-5",
                "Burg's method finds a coefficient of 0.99 to 0.01 in the mean, and 90% of residuals are white at 1%",
                "a first-order model leaves white residuals",
                Wording.number(sum / runs, 4) + "; white in " + white + " of " + runs,
                Math.abs(sum / runs - KEPT) <= 0.01 && white >= 0.9 * runs));
    }

    private static Claim camera() {
        double[] pose = {2, 0.5, 0.2};
        Vec3 cameraM = new Vec3(3.6, 0, 0);
        Vec3 fromM = new Vec3(0, -1.5, 0);
        Vec3 toM = new Vec3(20, 0.5, 0);
        double oneWayM = new MarkingModel(cameraM, 0, fromM, toM).at(pose);
        double otherWayM = new MarkingModel(cameraM, 0, toM, fromM).at(pose);
        return new Claim(
                "tao-1",
                "the camera model gives the worked offset to 1e-6 m, whichever way the marking is drawn",
                C0_M + " m, from his equation 2.32",
                Wording.number(oneWayM, 6) + " m and " + Wording.number(otherWayM, 6) + " m",
                Math.max(Math.abs(oneWayM - C0_M), Math.abs(otherWayM - C0_M)) <= 1e-6);
    }

    private static Claim roadChange(int runs, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int size = LaneStates.GNSS + 4;
        double worst = 0;
        for (int run = 0; run < runs; run++) {
            DMatrixRMaj root = DMatrixRMaj.wrap(
                    size, size, random.doubles((long) size * size, -1, 1).toArray());
            KalmanFilter enu = new KalmanFilter(
                    KalmanFilter.Kind.EKF,
                    random.doubles(size, -100, 100).toArray(),
                    CommonOps_DDRM.multTransB(root, root, null));
            double firstRad = random.nextDouble(-Math.PI, Math.PI);
            double changeRad = random.nextDouble(-Math.PI, Math.PI);
            worst = Math.max(worst, apart(turned(enu, firstRad), turned(enu, firstRad, changeRad, -changeRad)));
            worst = Math.max(worst, apart(enu, turned(enu, firstRad, changeRad, -firstRad - changeRad)));
        }
        return new Claim(
                "tao-2",
                "a change of road and back, and the way to east and north by either road, keep state and covariance to 1e-9",
                "the change is invertible",
                Claim.text("%.0e", worst),
                worst <= 1e-9);
    }

    private static KalmanFilter turned(KalmanFilter filter, double... anglesRad) {
        KalmanFilter copy = filter.copy();
        Arrays.stream(anglesRad).forEach(angleRad -> RoadFrame.turn(copy, angleRad));
        return copy;
    }

    private static double apart(KalmanFilter one, KalmanFilter other) {
        return Math.max(
                CommonOps_DDRM.elementMaxAbs(CommonOps_DDRM.subtract(one.covariance(), other.covariance(), null)),
                IntStream.range(0, one.size())
                        .mapToDouble(i -> Math.abs(one.state(i) - other.state(i)))
                        .max()
                        .orElseThrow());
    }

    /** From 5 s on the low satellites stay strong, and the high ones are weak but for three, then two, one and none. */
    private static Claim satellites(long seed) {
        Trial trial = Trial.of("""
                name: Few satellites
                drive:
                  simulate:
                    { start: 2026-03-02T10:00:00Z, duration: 25s, position: { lat: 48.8, lon: 2.1 }, initial_speed: 8m/s,
                      manoeuvres: [{ type: straight, duration: 25s }], gnss_rate: 1Hz, cn0: 54dBHz, signals: [L1] }
                """, seed);
        RangeModel model = new RangeModel();
        LocalFrame place = new LocalFrame(trial.truth().getFirst().position());
        List<Integer> expected = new ArrayList<>();
        List<Sample> samples = new ArrayList<>();
        for (Sample sample : trial.samples()) {
            model.learn(sample);
            int phase = (int) (sample.time().secondsSince(trial.start()) + 0.5) / 5;
            if (sample instanceof GnssEpoch epoch && phase > 0) {
                expected.add(4 - phase);
                samples.add(weakened(
                        epoch,
                        new GnssInput(epoch.time(), Optional.of(epoch), model, Optional::empty).linesFrom(place),
                        4 - phase));
            } else {
                samples.add(sample);
            }
        }
        List<Integer> used = trial.withSamples(samples).solve(EstimatorSpec.of("lane-tight"), Risks.DEFAULT).stream()
                .filter(each -> each.timeS() > 4.5)
                .map(each -> each.solution().satellitesUsed())
                .toList();
        double varianceM2 = RangeCoupling.rangeVarianceM2(45);
        return new Claim(
                "tao-4",
                "a range at 45 dB-Hz has 1.897 m2; of 0 to 3 satellites above 15 degrees and 38 dB-Hz, all are used, and no other",
                "1.897 m2; it works below four satellites",
                Wording.number(varianceM2, 3) + " m2; "
                        + used.stream().distinct().toList() + " used of "
                        + expected.stream().distinct().toList(),
                Math.abs(varianceM2 - 1.897) < 5e-4 && used.equals(expected));
    }

    private static GnssEpoch weakened(GnssEpoch epoch, List<SightLine> lines, int spared) {
        List<Satellite> weak = lines.stream()
                .filter(line -> line.path().elevationRad() >= Math.toRadians(15))
                .map(SightLine::satellite)
                .skip(spared)
                .toList();
        return new GnssEpoch(
                epoch.time(),
                epoch.observations().stream()
                        .map(each ->
                                weak.contains(each.satellite()) ? each.shifted(0, 0, 0, 37.9 - each.cn0DbHz()) : each)
                        .toList());
    }
}
