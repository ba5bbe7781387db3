package io.navrig.fault;

import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Observation;
import io.navrig.core.sample.PlacedRange;
import io.navrig.core.sample.RangeEpoch;

/** Lets faults treat ranges that come with satellite positions as measurements of L1 without a phase. */
final class PlacedRanges {
    private PlacedRanges() {}

    static GnssEpoch measured(RangeEpoch epoch) {
        return new GnssEpoch(
                epoch.time(),
                epoch.ranges().stream().map(PlacedRanges::measured).toList());
    }

    /** The epoch with the satellites and the values that a fault has left of its measurements. */
    static RangeEpoch changed(RangeEpoch epoch, GnssEpoch faulted) {
        return new RangeEpoch(
                epoch.time(),
                epoch.ranges().stream()
                        .flatMap(range -> faulted.observations().stream()
                                .filter(each -> each.satellite().equals(range.satellite()))
                                .map(each -> changed(range, each)))
                        .toList(),
                epoch.corrected());
    }

    private static Observation measured(PlacedRange range) {
        return new Observation(
                range.satellite(),
                Signal.L1_CA,
                range.pseudorangeM(),
                Double.NaN,
                -range.rateMps() / Signal.L1_CA.wavelengthM(),
                range.cn0DbHz(),
                false);
    }

    /** By difference, so that a rate that the fault left alone keeps its last bit. */
    private static PlacedRange changed(PlacedRange range, Observation faulted) {
        double moreMps = (measured(range).dopplerHz() - faulted.dopplerHz()) * Signal.L1_CA.wavelengthM();
        return new PlacedRange(
                range.satellite(),
                range.positionEcefM(),
                range.velocityEcefMps(),
                faulted.pseudorangeM(),
                range.rateMps() + moreMps,
                faulted.cn0DbHz());
    }
}
