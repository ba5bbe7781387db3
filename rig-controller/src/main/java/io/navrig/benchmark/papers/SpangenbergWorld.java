package io.navrig.benchmark.papers;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.geo.Wgs84;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Correction;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.integrity.Risks;
import io.navrig.core.sample.PlacedRange;
import io.navrig.core.sample.RangeEpoch;
import io.navrig.core.time.GpsTime;
import io.navrig.setup.EstimatorSpec;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * The world of the thesis's simulations: a known height, satellites that stand still, white range noise and a clock
 * that walks. The thesis gives neither its sky nor its clock's noise, so those are ours.
 */
final class SpangenbergWorld {
    static final GpsTime START = GpsTime.ofWeek(2400, 0);
    static final Geodetic TOULOUSE = Geodetic.ofDegrees(43.6, 1.44, 190);
    static final int SATELLITES = 7;
    static final double RANGE_SIGMA_M = 12;
    static final Risks RISKS = new Risks(1e-5, 1e-5);

    private static final double CLOCK_WALK_M = 0.1;
    private static final double DRIFT_WALK_MPS = 0.2;
    private static final double SATELLITE_DISTANCE_M = 2.2e7;
    private static final double MASK_RAD = Math.toRadians(6);

    private final List<Vec3> satellitesEcefM;
    private final Random random;
    private double clockM;
    private double driftMps;

    SpangenbergWorld(List<Vec3> towardsEnu, Random random) {
        LocalFrame frame = new LocalFrame(TOULOUSE);
        satellitesEcefM = towardsEnu.stream()
                .map(towards -> frame.originEcefM().plus(frame.rotateToEcef(towards.times(SATELLITE_DISTANCE_M))))
                .toList();
        this.random = random;
    }

    /** Spread evenly over the sky. They keep a degree above the mask, so that none sets as the vehicle moves. */
    static SpangenbergWorld underRandomSky(Random random) {
        return new SpangenbergWorld(
                Stream.generate(() -> towards(
                                random.nextDouble(360),
                                Math.toDegrees(Math.asin(random.nextDouble(Math.sin(MASK_RAD), 1)))))
                        .limit(SATELLITES)
                        .toList(),
                random);
    }

    static Vec3 towards(double azimuthDeg, double elevationDeg) {
        double elevationRad = Math.toRadians(elevationDeg);
        return new Vec3(0, Math.cos(elevationRad), Math.sin(elevationRad)).turnedAboutZ(-Math.toRadians(azimuthDeg));
    }

    /** The generator of one run. Those of neighbouring seeds would begin alike. */
    static Random random(long seed, int run) {
        return new Random(new SplittableRandom(seed * 1_000_003 + run).nextLong());
    }

    /** Counted from zero. */
    static Satellite satellite(int index) {
        return new Satellite(Constellation.GPS, index + 1);
    }

    /** A filter whose models are those of this world. */
    static EstimatorSpec filter(String name) {
        return EstimatorSpec.of(name + "+white+test-short")
                .with("height", TOULOUSE.heightM() + "m")
                .with("range_noise", RANGE_SIGMA_M + "m")
                .with("position_walk", "0m")
                .with("clock_noise", CLOCK_WALK_M + "m")
                .with("drift_noise", DRIFT_WALK_MPS + "m/s");
    }

    static EstimatorOptions options(EstimatorSpec spec, Risks risks) {
        return new EstimatorOptions(new Compute(Backend.SCALAR, 1), 1, true, risks).with(spec.tuning());
    }

    static Geodetic moved(Geodetic from, double eastM, double northM) {
        double latRad = from.latRad();
        return new Geodetic(
                latRad + northM / (Wgs84.meridianRadiusM(latRad) + from.heightM()),
                from.lonRad() + eastM / ((Wgs84.primeVerticalRadiusM(latRad) + from.heightM()) * Math.cos(latRad)),
                from.heightM());
    }

    /** The same epoch with only its first satellites. */
    static RangeEpoch seeing(RangeEpoch epoch, int count) {
        return new RangeEpoch(epoch.time(), epoch.ranges().subList(0, count), epoch.corrected());
    }

    /** One second after the last. The faults are in metres, by the satellite's index. */
    RangeEpoch epoch(int second, Geodetic position, IntToDoubleFunction faultM) {
        double driftStepMps = DRIFT_WALK_MPS * random.nextGaussian();
        clockM += driftMps
                + driftStepMps / 2
                + Math.hypot(CLOCK_WALK_M, DRIFT_WALK_MPS / Math.sqrt(12)) * random.nextGaussian();
        driftMps += driftStepMps;
        List<PlacedRange> ranges = new ArrayList<>();
        for (int i = 0; i < satellitesEcefM.size(); i++) {
            double rangeM = satellitesEcefM.get(i).minus(position.ecefM()).norm()
                    + clockM
                    + RANGE_SIGMA_M * random.nextGaussian()
                    + faultM.applyAsDouble(i);
            ranges.add(
                    new PlacedRange(satellite(i), satellitesEcefM.get(i), Vec3.ZERO, rangeM, Double.NaN, Double.NaN));
        }
        return new RangeEpoch(START.plusSeconds(second), ranges, EnumSet.allOf(Correction.class));
    }

    static double thesisBoundM(LevelCovariance covariance) {
        return RISKS.majorAxisSigmas() * covariance.majorSigmaM();
    }
}
