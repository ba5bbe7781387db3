package io.navrig.core.fusion;

import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.IntegritySystems;
import io.navrig.core.estimate.RangeModel;
import io.navrig.core.estimate.Solution;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.sample.Epoch;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes a filter's inputs from what the receiver gives. A loose filter takes the receiver's own fixes while they come. */
final class Feed {
    private static final double FIXES_ENDED_S = 5;

    private final RangeModel model = new RangeModel();
    private final Estimator snapshots;
    private final boolean loose;
    private @Nullable GpsTime lastFix;

    Feed(EstimatorOptions options, boolean loose) {
        snapshots = IntegritySystems.SPP.factory().apply(options);
        this.loose = loose;
    }

    Optional<GnssInput> accept(Sample sample) {
        if (loose && sample instanceof FixSample fix) {
            lastFix = fix.time();
            return Optional.of(new GnssInput(fix.time(), Optional.empty(), model, () -> usable(fix)));
        }
        if (!(sample instanceof Epoch epoch)) {
            model.learn(sample);
            snapshots.accept(sample);
            return Optional.empty();
        }
        return lastFix != null && Math.abs(epoch.time().secondsSince(lastFix)) < FIXES_ENDED_S
                ? Optional.empty()
                : Optional.of(new GnssInput(
                        epoch.time(),
                        Optional.of(epoch),
                        model,
                        () -> snapshots.accept(epoch).map(Solution::asFix)));
    }

    GnssInput nothing(GpsTime time) {
        return new GnssInput(time, Optional.empty(), model, Optional::empty);
    }

    /** A fix without a height is taken to be on the ellipsoid. */
    private static Optional<FixSample> usable(FixSample fix) {
        return fix.position()
                .filter(position -> Double.isFinite(position.latRad() + position.lonRad()))
                .map(position -> Double.isFinite(position.heightM())
                        ? position
                        : new Geodetic(position.latRad(), position.lonRad(), 0))
                .map(position -> new FixSample(
                        fix.time(),
                        Optional.of(position),
                        fix.velocityEnuMps().filter(velocity -> Double.isFinite(velocity.normXy())),
                        fix.covariance()));
    }
}
