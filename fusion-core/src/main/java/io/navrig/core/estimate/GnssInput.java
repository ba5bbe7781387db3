package io.navrig.core.estimate;

import io.navrig.core.geo.LocalFrame;
import io.navrig.core.sample.Epoch;
import io.navrig.core.sample.FixSample;
import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the receiver gave for one instant, in the form that a tight or a loose filter wants. Valid until the next one. */
public final class GnssInput {
    private final GpsTime time;
    private final Optional<Epoch> epoch;
    private final RangeModel model;
    private final Supplier<Optional<FixSample>> fix;
    private @Nullable List<SatelliteRange> ranges;

    /** The supplier is asked only if the filter wants a fix. */
    public GnssInput(GpsTime time, Optional<Epoch> epoch, RangeModel model, Supplier<Optional<FixSample>> fix) {
        this.time = time;
        this.epoch = epoch;
        this.model = model;
        this.fix = fix;
    }

    public GpsTime time() {
        return time;
    }

    /** Empty where the receiver gave only a fix, or nothing. */
    public Optional<Epoch> epoch() {
        return epoch;
    }

    /** The receiver's own fix, or else that of {@code spp}. Present only with a position, which has a height. */
    public Optional<FixSample> fix() {
        return fix.get();
    }

    /** A position from this epoch alone, which is good enough to linearise at. It takes four satellites. */
    public Optional<LocalFrame> roughFix() {
        return RoughFix.of(ranges());
    }

    /** The satellites above the mask, seen from the frame's origin. */
    public List<SightLine> linesFrom(LocalFrame frame) {
        return model.linearise(ranges(), frame, time).stream()
                .filter(line -> Double.isFinite(line.residualM()))
                .toList();
    }

    private List<SatelliteRange> ranges() {
        if (ranges == null) {
            ranges = epoch.map(model::ranges).orElse(List.of());
        }
        return ranges;
    }
}
