package io.navrig.core.inertial;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.time.GpsTime;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns an IMU's readings into increments. Past the last reading it guesses that nothing changed, and it makes up the
 * difference when the next one comes, so late readings cost little.
 */
final class ImuTrack {
    /** No reading is held for longer. */
    private static final double MAX_HOLD_S = 0.7;

    private @Nullable ImuSample last;
    private Increment guessed = Increment.NONE;

    /** Infinite before the first reading. */
    double ageS(GpsTime time) {
        return last == null ? Double.POSITIVE_INFINITY : time.secondsSince(last.time());
    }

    boolean reaches(GpsTime time) {
        return ageS(time) <= MAX_HOLD_S;
    }

    /** What the reading adds to all that was given out before. Nothing, if it is out of order or follows a gap. */
    Increment take(ImuSample reading) {
        double spanS = ageS(reading.time());
        if (spanS <= 0) {
            return Increment.NONE;
        }
        ImuSample before = last;
        last = reading;
        if (before == null || spanS > MAX_HOLD_S) {
            guessed = Increment.NONE;
            return Increment.NONE;
        }
        Increment measured = Increment.of(before, spanS / 2).plus(Increment.of(reading, spanS / 2));
        if (guessed.elapsedS() == 0) {
            return measured;
        }
        double share = Math.min(1, spanS / guessed.elapsedS());
        Increment rest = measured.plus(guessed.times(-share));
        guessed = guessed.times(1 - share);
        return rest;
    }

    /** Time that was bridged in another way, which a late reading must not cover again. */
    void skip(double elapsedS) {
        if (last != null) {
            guess(elapsedS);
        }
    }

    Increment guess(double elapsedS) {
        Increment more = Increment.of(Objects.requireNonNull(last), elapsedS);
        guessed = guessed.plus(more);
        return more;
    }

    Vec3 rateRadS() {
        return last == null ? Vec3.ZERO : last.angularRateFrdRadS();
    }
}
