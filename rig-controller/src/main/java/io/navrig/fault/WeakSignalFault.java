package io.navrig.fault;

import io.navrig.core.sample.Observation;
import io.navrig.input.Dimension;
import java.util.Optional;
import java.util.SplittableRandom;

/** A fault that lowers C/N0. Measurements turn as noisy as a receiver's loops would make them, and weak ones are lost. */
abstract class WeakSignalFault extends SignalFault {
    private static final double CODE_NOISE_AT_40_DBHZ_M = 0.5;
    private static final double RATE_NOISE_AT_40_DBHZ_MPS = 0.04;
    /** Of a phase loop 15 Hz wide. */
    private static final double PHASE_NOISE_AT_40_DBHZ_RAD = 0.039;
    /** For a recording that does not give it. */
    private static final double USUAL_DBHZ = 42;
    /** A signal must be this far over the threshold to be found again, so that it does not flicker. */
    private static final double REGAIN_DB = 2;
    /** No receiver shows a smaller loss, and it must not cost a signal that was recorded under the threshold. */
    private static final double LEAST_LOSS_DB = 0.01;

    private final double thresholdDbHz;
    private final double rampS;

    WeakSignalFault(Aim aim) {
        super(aim);
        thresholdDbHz = aim.fault().get("threshold", "25dBHz").quantity(Dimension.CARRIER_TO_NOISE, "10dBHz", "50dBHz");
        rampS = aim.fault().get("ramp", "0s").quantity(Dimension.TIME, "0s", "168h");
    }

    abstract double lossDb(Channel channel, Now now);

    @Override
    public final double buildUpS() {
        return rampS;
    }

    /** How much of its full size, in decibels, the fault has reached. */
    final double share(Now now) {
        return rampS == 0 ? 1 : Math.min(1, now.sinceOnsetS() / rampS);
    }

    @Override
    final Optional<Observation> change(Observation observation, Now now) {
        Channel channel = Channel.of(observation);
        double lossDb = lossDb(channel, now);
        if (lossDb < LEAST_LOSS_DB) {
            return Optional.of(observation);
        }
        double soundDbHz = Double.isNaN(observation.cn0DbHz()) ? USUAL_DBHZ : observation.cn0DbHz();
        if (soundDbHz - lossDb < thresholdDbHz + (now.locks().isLost(channel) ? REGAIN_DB : 0)) {
            return Optional.empty();
        }
        // The measurement has the noise of its own C/N0 already, so only the difference of the variances is added.
        double scale = Math.sqrt(ratio(40 - soundDbHz + lossDb) - ratio(40 - soundDbHz));
        SplittableRandom noise = now.dice().at(channel.key(), now.time().nanosSinceGpsEpoch());
        return Optional.of(observation.shifted(
                scale
                        * noise.nextGaussian(
                                0, CODE_NOISE_AT_40_DBHZ_M * Math.sqrt(Channel.CA_CHIPS_PER_S / channel.chipsPerS())),
                scale
                        * noise.nextGaussian(0, PHASE_NOISE_AT_40_DBHZ_RAD)
                        * observation.signal().wavelengthM()
                        / (2 * Math.PI),
                scale * noise.nextGaussian(0, RATE_NOISE_AT_40_DBHZ_MPS),
                -lossDb));
    }

    static double ratio(double decibels) {
        return Math.pow(10, decibels / 10);
    }

    static double decibels(double ratio) {
        return 10 * Math.log10(ratio);
    }
}
