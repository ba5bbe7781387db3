package io.navrig.format.products;

import io.navrig.core.time.GpsTime;

/** From a product's first instant to its last. */
public record Coverage(GpsTime first, GpsTime last) {
    public boolean overlaps(Coverage other) {
        return !last.isBefore(other.first) && !other.last.isBefore(first);
    }

    /** Negative for two that lie apart. */
    double sharedS(Coverage other) {
        return (last.isBefore(other.last) ? last : other.last)
                .secondsSince(first.isBefore(other.first) ? other.first : first);
    }

    boolean contains(GpsTime time) {
        return !time.isBefore(first) && !last.isBefore(time);
    }

    Coverage with(Coverage other) {
        return new Coverage(
                other.first.isBefore(first) ? other.first : first, last.isBefore(other.last) ? other.last : last);
    }

    @Override
    public String toString() {
        return "from " + first + " to " + last;
    }
}
