package io.navrig.format.ranges;

import io.navrig.core.gnss.Correction;
import io.navrig.core.sample.PlacedRange;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One kind of range file, fed line by line. */
interface RangeRows {
    record TimedRange(GpsTime time, PlacedRange range) {}

    /** Empty for a line that holds no usable range. */
    Optional<TimedRange> range(String line);

    /** The wheel speeds and yaw rate on a line. */
    List<Sample> odometry(String line);

    /** False if no line can have any. */
    boolean mayHaveOdometry();

    /** False when satellites of different systems may bear the same name. */
    boolean namesSystems();

    /** What the format or the file says is corrected. */
    Optional<Set<Correction>> corrected();

    static int wholeNumber(TextFile text, double value, String meaning) {
        if (value < 1 || value > 999 || value != Math.rint(value)) {
            throw text.error(meaning + " is " + Wording.number(value, 3) + ", not a whole number from 1 to 999");
        }
        return (int) value;
    }

    /** Receivers write zero for a strength that they do not know. */
    static double cn0DbHz(TextFile text, double written) {
        if (written < 0 || written > 100) {
            throw text.error("C/N0 is " + Wording.number(written, 3) + ", which is not in dB-Hz");
        }
        return written == 0 ? Double.NaN : written;
    }
}
