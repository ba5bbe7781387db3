package io.navrig.fault;

import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.AntennaEpoch.Ray;
import io.navrig.core.sample.Observation;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** The code turns noisy without a bias, as among many weak reflections. */
final class VarianceJumpFault extends SignalFault {
    /** A code loop would average white noise away, so on the signal the delay wanders between values this far apart. */
    private static final double WANDER_S = 1;

    private final double sigmaM;
    private final double rateSigmaMps;

    VarianceJumpFault(Setting setting) {
        super(Aim.named(setting.allow(Aim.KEYS, "sigma", "rate_sigma")));
        sigmaM = setting.get("sigma").quantity(Dimension.LENGTH, "1mm", "1km");
        rateSigmaMps = setting.get("rate_sigma", "0m/s").quantity(Dimension.SPEED, "0m/s", "50m/s");
    }

    @Override
    Optional<Observation> change(Observation observation, Now now) {
        SplittableRandom noise =
                now.dice().at(Channel.of(observation).key(), now.time().nanosSinceGpsEpoch());
        return Optional.of(
                observation.shifted(sigmaM * noise.nextGaussian(), 0, rateSigmaMps * noise.nextGaussian(), 0));
    }

    @Override
    List<Ray> change(List<Ray> rays, Now now) {
        long key = new Channel(rays.getFirst().satellite(), Signal.L1_CA).key();
        long knot = (long) (now.sinceOnsetS() / WANDER_S);
        // Weights whose squares add up to one keep the variance the same between the knots.
        double angleRad = (now.sinceOnsetS() / WANDER_S - knot) * Math.PI / 2;
        double error = Math.cos(angleRad) * now.dice().at(key, knot).nextGaussian()
                + Math.sin(angleRad) * now.dice().at(key, knot + 1).nextGaussian();
        return shifted(rays, sigmaM * error, 0, 0, 0);
    }
}
