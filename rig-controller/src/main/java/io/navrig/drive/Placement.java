package io.navrig.drive;

import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;

/**
 * Moves a file's times to the drive's.
 *
 * @param own an instant on the file's clock
 * @param placed the same instant in the drive
 * @param stretch what the drive gains for each second of the file's clock
 */
record Placement(GpsTime own, GpsTime placed, double stretch) {
    GpsTime of(GpsTime time) {
        long elapsedNs = time.nanosSince(own);
        return placed.plusNanos(elapsedNs + Math.round(elapsedNs * stretch));
    }

    Span of(Span span) {
        return new Span(of(span.first()), of(span.last()));
    }

    Sample of(Sample sample) {
        GpsTime time = of(sample.time());
        return time.nanosSince(sample.time()) == 0 ? sample : sample.datedAt(time);
    }
}
