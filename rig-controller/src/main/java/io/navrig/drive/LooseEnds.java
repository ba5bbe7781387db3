package io.navrig.drive;

import io.navrig.core.time.GpsTime;
import io.navrig.input.Wording;
import java.util.function.Consumer;

/** Where a recording's files begin or end apart from the drive that is played of them. */
record LooseEnds(Alignment alignment, GpsTime start, double slackS, Consumer<String> notices) {
    /** A file that misses no more than this of either end of the drive is not worth a notice. */
    private static final double LOOSE_END_S = 2;

    /** A sensor's log that runs on for longer after the receiver's is of another part of the journey. */
    private static final double MAX_TAIL_S = 120;

    /** How long to play. Infinite for all of it. */
    double withoutLongTailS() {
        double tailS = alignment.end().secondsSince(alignment.endOfGnss());
        if (tailS <= MAX_TAIL_S || alignment.endOfGnss().isBefore(start)) {
            return Double.POSITIVE_INFINITY;
        }
        double wholeS = Math.ceil(alignment.end().secondsSince(alignment.start()));
        notices.accept("the " + Wording.seconds(tailS) + " of sensor data after the last GNSS epoch are not solved;"
                + " --to " + Wording.number(wholeS, 0) + "s dead-reckons through them");
        return alignment.endOfGnss().secondsSince(start) + 2 * slackS;
    }

    void tell(double durationS) {
        double endS = Math.min(durationS, alignment.end().secondsSince(start));
        alignment.files().forEach(placed -> tell(placed, endS));
    }

    private void tell(Alignment.Placed placed, double endS) {
        double earlyS = alignment.start().secondsSince(placed.span().first());
        if (earlyS > slackS && start.equals(alignment.start())) {
            notices.accept(
                    placed.path() + ": the " + Wording.seconds(earlyS) + " before the first GNSS epoch are not played");
        }
        double fromS = placed.span().first().secondsSince(start);
        double toS = placed.span().last().secondsSince(start);
        String kind = placed.file().kind();
        long ofKind = alignment.files().stream()
                .filter(other -> other.file().kind().equals(kind))
                .count();
        if (ofKind == 1 && (fromS > LOOSE_END_S || toS < endS - LOOSE_END_S)) {
            notices.accept(placed.path() + ": it runs from " + Wording.seconds(fromS) + " to " + Wording.seconds(toS)
                    + " of a drive of " + Wording.seconds(endS));
        }
    }
}
