package io.navrig.core.ppp;

import io.navrig.core.gnss.Correction;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.precise.Products;
import io.navrig.core.precise.Transmitter;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.PlacedRange;
import io.navrig.core.sample.RangeEpoch;
import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Ionosphere-free codes joined with precise orbits and clocks, so that a first fix needs no broadcast ephemeris. */
public final class CodeRanges {
    private CodeRanges() {}

    /** An epoch that any estimator of ranges can take. It has the satellites that precise positioning can use. */
    public static RangeEpoch of(Products products, GnssEpoch epoch) {
        return new RangeEpoch(
                epoch.time(),
                Pair.bySatellite(epoch).stream()
                        .flatMap(observations -> Pair.best(observations).stream())
                        .flatMap(pair -> place(products, pair, epoch.time()).stream())
                        .toList(),
                Set.of(Correction.IONOSPHERE));
    }

    /** The satellites that have two usable frequencies, whatever the products. */
    public static List<Satellite> dualFrequency(GnssEpoch epoch) {
        return Pair.bySatellite(epoch).stream()
                .flatMap(observations -> Pair.best(observations).stream())
                .map(Pair::satellite)
                .toList();
    }

    private static Optional<PlacedRange> place(Products products, Pair pair, GpsTime time) {
        return Transmitter.of(products, pair.satellite(), time, pair.first().codeM())
                .map(transmitter -> new PlacedRange(
                        pair.satellite(),
                        transmitter.orbit().positionEcefM(),
                        transmitter.orbit().velocityEcefMps(),
                        pair.ionosphereFree(new SatelliteBiases(products, pair, time)::codeM) + transmitter.clockM(),
                        pair.rateMps() + transmitter.driftMps(),
                        pair.first().carrier().cn0DbHz()));
    }
}
