package io.navrig.core.matching;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.time.GpsTime;
import java.util.ArrayDeque;
import java.util.Deque;

/** Gives a velocity to fixes that come without one. */
final class RecentFixes {
    private static final double SPAN_S = 1;

    private final Deque<Seen> seen = new ArrayDeque<>();

    private record Seen(GpsTime time, Geodetic position) {}

    /** The mean since the last fix that is a second old, or else since the first. Times must rise. */
    Vec3 velocityEnuMps(GpsTime time, Geodetic position) {
        Seen now = new Seen(time, position);
        Seen from = seen.isEmpty() ? now : seen.removeFirst();
        while (!seen.isEmpty() && time.secondsSince(seen.getFirst().time()) >= SPAN_S) {
            from = seen.removeFirst();
        }
        seen.addFirst(from);
        seen.addLast(now);
        double elapsedS = time.secondsSince(from.time());
        return elapsedS > 0
                ? new LocalFrame(position).offsetEnuM(from.position()).times(-1 / elapsedS)
                : Vec3.ZERO;
    }
}
