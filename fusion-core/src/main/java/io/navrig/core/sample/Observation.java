package io.navrig.core.sample;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;

/**
 * One signal of one satellite. Phase, Doppler and C/N0 are NaN where they were not measured.
 *
 * @param dopplerHz positive for a satellite that is closing
 * @param lockLost whether the phase may have slipped since the last epoch
 */
public record Observation(
        Satellite satellite,
        Signal signal,
        double pseudorangeM,
        double phaseCycles,
        double dopplerHz,
        double cn0DbHz,
        boolean lockLost) {

    /** This observation with errors added to it. */
    public Observation shifted(double codeM, double carrierM, double rateMps, double gainDb) {
        return new Observation(
                satellite,
                signal,
                pseudorangeM + codeM,
                phaseCycles + carrierM / signal.wavelengthM(),
                dopplerHz - rateMps / signal.wavelengthM(),
                Math.max(1, cn0DbHz + gainDb),
                lockLost);
    }
}
