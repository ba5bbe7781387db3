package io.navrig.evaluate;

import io.navrig.core.time.GpsTime;
import io.navrig.input.Wording;
import java.util.Optional;

/** The fixes that were dated too far from their arrival to be scored. */
final class Misdatings {
    private long count;
    private double firstLateS;

    /** Takes how long after its date a fix arrived. */
    void add(double lateS) {
        if (count++ == 0) {
            firstLateS = lateS;
        }
    }

    Optional<String> describe() {
        if (count == 0) {
            return Optional.empty();
        }
        double weeks = Math.abs(firstLateS) / GpsTime.SECONDS_PER_WEEK;
        String size = weeks > 0.99 ? Wording.number(weeks, 1) + " weeks" : Wording.seconds(Math.abs(firstLateS));
        return Optional.of(Wording.count(count, "fix", "fixes")
                + " could not be scored, being dated far from the drive's time: the first is " + size
                + (firstLateS > 0 ? " early" : " late"));
    }
}
