package io.navrig.format.ranges;

import io.navrig.core.gnss.Correction;
import io.navrig.core.sample.RangeEpoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.input.InputException;
import io.navrig.input.Source;
import io.navrig.input.TextFile;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The epochs and the odometry of a range file, in order of time, with odometry ahead of an epoch of the same time. A
 * file may hold all of one before any of the other, so it is read at two places at once.
 */
public final class RangeReader implements Source<Sample> {
    private final RangeEpochs epochs;
    private final RangeCursor odometry;
    private final Deque<Sample> readings = new ArrayDeque<>();
    private final Map<Class<?>, GpsTime> lastOfKind = new HashMap<>();
    private @Nullable GpsTime lastReading;
    private @Nullable RangeEpoch epoch;
    private boolean epochsEnded;

    /** Corrections that are given here override what the file or its format says. */
    public RangeReader(Path file, Optional<Set<Correction>> corrected, Consumer<String> notices) {
        epochs = new RangeEpochs(file, corrected, notices);
        odometry = new RangeCursor(file, _ -> {});
    }

    /** Throws unless the file is of a kind that this class reads. */
    public static void recognise(Path file) {
        new RangeCursor(file, _ -> {}).close();
    }

    /** False for a file of another kind. Throws for a table of ranges whose header is wrong. */
    public static boolean claims(Path file) {
        try {
            recognise(file);
            return true;
        } catch (InputException e) {
            String head = TextFile.head(file).toLowerCase(Locale.ROOT);
            if (head.contains(RangeHeader.Column.PSEUDORANGE.toString())) {
                throw e;
            }
            return false;
        }
    }

    @Override
    public @Nullable Sample next() {
        if (epoch == null && !epochsEnded) {
            epoch = epochs.next();
            epochsEnded = epoch == null;
        }
        Sample reading = peekReading();
        if (reading != null && (epoch == null || !epoch.time().isBefore(reading.time()))) {
            return readings.poll();
        }
        Sample due = epoch;
        epoch = null;
        return due;
    }

    @Override
    public void close() {
        epochs.close();
        odometry.close();
    }

    private @Nullable Sample peekReading() {
        while (readings.isEmpty() && odometry.rows().mayHaveOdometry()) {
            String line = odometry.nextLine();
            if (line == null) {
                break;
            }
            for (Sample reading : odometry.rows().odometry(line)) {
                odometry.requireOrder(lastReading, reading.time());
                lastReading = reading.time();
                // A table may repeat the reading on each row of an epoch.
                if (!reading.time().equals(lastOfKind.put(reading.getClass(), reading.time()))) {
                    readings.add(reading);
                }
            }
        }
        return readings.peek();
    }
}
