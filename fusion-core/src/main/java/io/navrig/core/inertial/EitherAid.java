package io.navrig.core.inertial;

import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.FilterView;
import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.Solution;
import io.navrig.core.fusion.RangeMonitor;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.sample.Epoch;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Couples tightly where there are ranges, and loosely where there are only fixes. */
record EitherAid(GnssAid ranges, GnssAid fixes) implements GnssAid {
    private static final double RANGES_ENDED_S = 5;

    /** Keeps fixes from a loose estimator while ranges come, since it would prefer the fixes. */
    static Estimator preferringRanges(Estimator loose) {
        return new Estimator() {
            private @Nullable GpsTime lastEpoch;

            @Override
            public Optional<Solution> accept(Sample sample) {
                lastEpoch = sample instanceof Epoch ? sample.time() : lastEpoch;
                boolean spare = sample instanceof FixSample
                        && lastEpoch != null
                        && Math.abs(sample.time().secondsSince(lastEpoch)) < RANGES_ENDED_S;
                return spare ? Optional.empty() : loose.accept(sample);
            }

            @Override
            public Optional<FilterView> view() {
                return loose.view();
            }
        };
    }

    @Override
    public Optional<Geodetic> position(GnssInput input) {
        return (input.epoch().isPresent() ? ranges : fixes).position(input);
    }

    @Override
    public RangeMonitor.Outcome update(Platform platform, GnssInput input, double elapsedS) {
        return (input.epoch().isPresent() ? ranges : fixes).update(platform, input, elapsedS);
    }
}
