package io.navrig.benchmark.papers;

import io.navrig.core.estimate.Estimator;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.sample.Observation;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.YawRate;
import io.navrig.setup.EstimatorSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Makes a simulated drive as poor as Tao's. Each satellite gets the lasting error of his tuning, so the fixes are about as far
 * off as his. The receiver excludes nothing and states no covariance, and the camera sees nothing in a corner.
 */
final class TaoReceiver {
    /** The error of each axis whose 95th percentile is 3.5 m, between his 3.2 m and 3.9 m. */
    static final String FIX_NOISE = "1.8m";

    private static final double RANGE_SIGMA_M = 1.73;
    private static final double RANGE_TIME_S = 600;
    private static final double INTERVAL_S = 0.2;
    private static final double CORNER_RAD_S = 0.1;

    private final SplittableRandom random;
    private final Map<Satellite, Double> biasesM = new HashMap<>();
    private boolean cornering;

    private TaoReceiver(long seed) {
        random = new SplittableRandom(~seed);
    }

    static Trial degrade(Trial trial, long seed) {
        TaoReceiver receiver = new TaoReceiver(seed);
        List<Sample> samples = new ArrayList<>();
        try (Estimator fixes = EstimatorSpec.of("spp").create(TaoStudies.options(false))) {
            for (Sample sample : trial.samples()) {
                Sample degraded = receiver.degrade(sample);
                fixes.accept(degraded)
                        .ifPresent(fix -> samples.add(
                                new FixSample(fix.time(), Optional.of(fix.position()), fix.velocityEnuMps())));
                samples.add(degraded);
            }
        }
        return trial.withSamples(samples);
    }

    private Sample degrade(Sample sample) {
        if (sample instanceof YawRate yaw) {
            cornering = Math.abs(yaw.leftRadS()) > CORNER_RAD_S;
        }
        return switch (sample) {
            case LaneMarking marking when cornering -> LaneMarking.unseen(marking.time(), marking.side());
            case GnssEpoch epoch ->
                new GnssEpoch(
                        epoch.time(),
                        epoch.observations().stream().map(this::biased).toList());
            default -> sample;
        };
    }

    private Observation biased(Observation observation) {
        double kept = Math.exp(-INTERVAL_S / RANGE_TIME_S);
        double biasM = random.nextGaussian(
                kept * biasesM.computeIfAbsent(observation.satellite(), _ -> random.nextGaussian(0, RANGE_SIGMA_M)),
                RANGE_SIGMA_M * Math.sqrt(1 - kept * kept));
        biasesM.put(observation.satellite(), biasM);
        return observation.shifted(biasM, 0, 0, 0);
    }
}
