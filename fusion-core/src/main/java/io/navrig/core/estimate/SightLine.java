package io.navrig.core.estimate;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.SignalPath;

/**
 * A range linearised at a trial position.
 *
 * @param residualM measured minus modelled; the receiver's clock is still in it
 * @param rateResidualMps likewise for a receiver at rest; NaN without Doppler
 * @param ionosphereM the modelled delay, which was taken off here or by the maker of the recording
 * @param cn0DbHz NaN if unknown
 */
public record SightLine(
        Satellite satellite,
        SignalPath path,
        double residualM,
        RangeNoise noise,
        double rateResidualMps,
        double ionosphereM,
        double cn0DbHz) {
    public double sigmaM() {
        return noise.sigmaM();
    }

    SightLine widenedBy(double sigmaM) {
        RangeNoise wider = new RangeNoise(noise.lastingM(), noise.localM() + sigmaM);
        return new SightLine(satellite, path, residualM, wider, rateResidualMps, ionosphereM, cn0DbHz);
    }
}
