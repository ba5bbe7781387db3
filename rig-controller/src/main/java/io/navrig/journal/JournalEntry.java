package io.navrig.journal;

import io.navrig.core.gnss.Satellite;
import io.navrig.input.Wording;
import io.navrig.link.RigPart;
import java.util.List;

/** One record. Times are nanoseconds of the rig's monotonic clock from the drive's start, negative in the lead-in. */
@SuppressWarnings("ArrayRecordComponent") // The bytes are never changed, and copying them would be the pacer's cost.
public sealed interface JournalEntry {
    long atNs();

    /**
     * One write.
     *
     * @param atNs when the write began
     * @param finishedNs when the operating system had taken the last byte
     */
    record Sent(String link, long plannedNs, long atNs, long finishedNs, byte[] bytes) implements JournalEntry {
        public long latenessNs() {
            return finishedNs - plannedNs;
        }
    }

    record Received(String link, long atNs, byte[] bytes) implements JournalEntry {}

    /** A part of the rig was held up for this long until then, so bytes may have left or arrived late. */
    record Stall(long atNs, long durationNs, RigPart part) implements JournalEntry {}

    /** A link's port was absent for this long until then, and has been opened again. */
    record Gap(String link, long atNs, long durationNs, String cause) implements JournalEntry {
        public String describe() {
            return "link '" + link + "' was lost at " + Wording.number(Math.max(0, atNs - durationNs) / 1e9, 1) + " s ("
                    + cause + ") and came back " + Wording.number(durationNs / 1e9, 1) + " s later";
        }
    }

    /**
     * A stretch of baseband that had been handed to a radio by then. The samples themselves are not kept.
     *
     * @param plannedNs when its first sample belongs on the air
     * @param blocks its length, in hundredths of a second
     * @param earliestNs the least by which the write of a block began after the radio needed it, negative if before
     * @param latestNs the most
     * @param crc the CRC-32C of its bytes
     * @param satellites those that a receiver could acquire in any part of it; none are known of a recording
     */
    record Signal(
            String link,
            long plannedNs,
            long atNs,
            int blocks,
            long earliestNs,
            long latestNs,
            int crc,
            List<Satellite> satellites)
            implements JournalEntry {}

    /** A transmitter program said, in these words, that its radio had run dry. */
    record Underrun(String link, long atNs, String text) implements JournalEntry {}

    /** The power was switched, at some time from its beginning until then. */
    record Power(boolean on, long plannedNs, long beganNs, long atNs) implements JournalEntry {}

    /** The pacer got real-time priority. */
    record RealTime(long atNs) implements JournalEntry {}

    /** The last record of a journal that was closed in good order. */
    record End(long atNs, Ending ending, String message) implements JournalEntry {}

    enum Ending {
        COMPLETED,
        INTERRUPTED,
        /** The rig ran to the end but did not capture everything. */
        DATA_LOST,
        /** A port or the device's program went away, or the rig itself failed. */
        BROKEN
    }
}
