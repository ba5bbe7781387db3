package io.navrig.drive;

import io.navrig.core.sample.RangeEpoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.StereoFrame;
import io.navrig.input.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The decoded samples of a short file, kept from its first reading so that it need not be parsed again. */
final class KeptSamples {
    /** About 50 MB. */
    private static final long MAX_READINGS = 400_000;

    /** Fifteen times what a reading takes, so that a small heap stays free for the work itself. */
    private static final long HEAP_BYTES_PER_READING = 2000;

    private static final int FEATURES_PER_READING = 3;

    private final AtomicLong allowance;
    private @Nullable List<Sample> samples = new ArrayList<>();

    KeptSamples(AtomicLong allowance) {
        this.allowance = allowance;
    }

    /** For all the files of one recording to share. */
    static AtomicLong allowance() {
        return new AtomicLong(Math.min(MAX_READINGS, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_READING));
    }

    /** Raw measurements are always read again, because their reader must name the line where orbits are missing. */
    void add(Sample sample) {
        if (samples == null) {
            return;
        }
        boolean small = switch (Content.of(sample)) {
            case SENSORS, FIXES ->
                allowance.addAndGet(-1L
                                - (sample instanceof StereoFrame pair
                                        ? pair.features().size() / FEATURES_PER_READING
                                        : 0))
                        >= 0;
            default ->
                sample instanceof RangeEpoch epoch
                        && allowance.addAndGet(-1L - epoch.ranges().size()) >= 0;
        };
        if (small) {
            samples.add(sample);
        } else {
            samples = null;
        }
    }

    /** Empty unless all were kept. */
    Optional<Source<Sample>> again() {
        return Optional.ofNullable(samples).map(List::iterator).map(all -> () -> all.hasNext() ? all.next() : null);
    }
}
