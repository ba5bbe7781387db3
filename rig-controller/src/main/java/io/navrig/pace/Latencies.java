package io.navrig.pace;

import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Source;
import io.navrig.wire.Timetable;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A drive's samples in the order in which they are sent. This comes before encoding, so that counters run in the order
 * of the wire. It holds only the samples of the longest latency.
 */
final class Latencies implements Source<Latencies.Due> {
    private final Source<Sample> samples;
    private final GpsTime start;
    private final ToLongFunction<Sample> latencyNs;
    private final Timetable<Due> waiting = new Timetable<>();
    /** No sample that is still to be read is due before this. */
    private long readToNs = Long.MIN_VALUE;

    record Due(Sample sample, long plannedNs) {}

    Latencies(Source<Sample> samples, GpsTime start, ToLongFunction<Sample> latencyNs) {
        this.samples = samples;
        this.start = start;
        this.latencyNs = latencyNs;
    }

    @Override
    public @Nullable Due next() {
        while (waiting.nextNs() > readToNs) {
            Sample sample = samples.next();
            if (sample == null) {
                readToNs = Long.MAX_VALUE;
            } else {
                readToNs = sample.time().nanosSince(start);
                Due due = new Due(sample, readToNs + latencyNs.applyAsLong(sample));
                if (due.plannedNs() <= readToNs && waiting.nextNs() > readToNs) {
                    return due;
                }
                waiting.add(due.plannedNs(), due);
            }
        }
        return waiting.isEmpty() ? null : waiting.take();
    }

    @Override
    public void close() {
        samples.close();
    }
}
