package io.navrig.format.table;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.time.GpsTime;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Joins accelerometers and gyros that share rows but not their delay. A sample has the time of the triad whose reading
 * is older, and the other triad is interpolated to it.
 */
final class ImuSkew {
    /** Readings that are further apart lie on both sides of a gap. */
    private static final long MAX_STEP_NS = 250_000_000;

    private static final int MAX_HELD = 250_000;

    private final long forceOffsetNs;
    private final long rateOffsetNs;
    private final Deque<Reading> ahead = new ArrayDeque<>();
    private @Nullable Reading behind;

    private record Reading(GpsTime time, Vec3 value) {}

    ImuSkew(long forceOffsetNs, long rateOffsetNs) {
        this.forceOffsetNs = forceOffsetNs;
        this.rateOffsetNs = rateOffsetNs;
    }

    /** Empty where the other triad has no readings on both sides, as in the first rows and after a gap. */
    Optional<ImuSample> pair(GpsTime row, Vec3 force, Vec3 rate) {
        GpsTime time = row.plusNanos(Math.min(forceOffsetNs, rateOffsetNs));
        if (forceOffsetNs == rateOffsetNs) {
            return Optional.of(new ImuSample(time, force, rate));
        }
        boolean forceIsNewer = forceOffsetNs > rateOffsetNs;
        Reading newer = new Reading(row.plusNanos(Math.max(forceOffsetNs, rateOffsetNs)), forceIsNewer ? force : rate);
        if (ahead.size() == MAX_HELD
                || (!ahead.isEmpty() && newer.time().isBefore(ahead.getLast().time()))) {
            ahead.clear();
            behind = null;
        }
        ahead.add(newer);
        return at(time).map(
                        other -> forceIsNewer ? new ImuSample(time, other, rate) : new ImuSample(time, force, other));
    }

    private Optional<Vec3> at(GpsTime time) {
        while (!time.isBefore(ahead.element().time())) {
            behind = ahead.remove();
        }
        if (behind == null || time.isBefore(behind.time())) {
            return Optional.empty();
        }
        long stepNs = ahead.element().time().nanosSince(behind.time());
        double share = (double) time.nanosSince(behind.time()) / stepNs;
        return share > 0 && stepNs > MAX_STEP_NS
                ? Optional.empty()
                : Optional.of(behind.value()
                        .times(1 - share)
                        .plus(ahead.element().value().times(share)));
    }
}
