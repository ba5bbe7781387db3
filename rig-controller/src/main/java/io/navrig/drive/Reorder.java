package io.navrig.drive;

import io.navrig.core.time.GpsTime;
import io.navrig.input.InputException;
import io.navrig.input.Source;
import io.navrig.input.Wording;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Sorts records that come a little out of order, as those of several buses or sensors do. Equal times keep theirs. */
public final class Reorder<T> implements Source<T> {
    static final long WINDOW_NS = 2_000_000_000L;

    private static final int MAX_HELD = 200_000;

    private final Source<T> source;
    private final Function<T, GpsTime> timeOf;
    private final Function<String, InputException> complaint;
    /** Most records come in order and need no sorting. */
    private final Deque<Held<T>> inOrder = new ArrayDeque<>();

    private final PriorityQueue<Held<T>> late =
            new PriorityQueue<>(Comparator.<Held<T>>comparingLong(Held::timeNs).thenComparingLong(Held::number));
    private long count;
    private long newestNs = Long.MIN_VALUE;
    private long settledNs = Long.MIN_VALUE;
    private boolean ended;

    private record Held<T>(long timeNs, long number, T item) {}

    public Reorder(Source<T> source, Function<T, GpsTime> timeOf, Function<String, InputException> complaint) {
        this.source = source;
        this.timeOf = timeOf;
        this.complaint = complaint;
    }

    @Override
    public @Nullable T next() {
        while (!ended
                && inOrder.size() + late.size() < MAX_HELD
                && (front().isEmpty() || front().element().timeNs() > settledNs)) {
            T item = source.next();
            if (item == null) {
                ended = true;
            } else {
                hold(item);
            }
        }
        Held<T> first = front().poll();
        if (first == null) {
            return null;
        }
        settledNs = Math.max(settledNs, first.timeNs());
        return first.item();
    }

    @Override
    public void close() {
        source.close();
    }

    static String goesBack(long record, GpsTime from, GpsTime to) {
        return "at record " + record + " the time goes back by " + Wording.seconds(from.secondsSince(to)) + ", from "
                + from + " to " + to + ". Disorder of up to " + Wording.seconds(WINDOW_NS / 1e9)
                + " is sorted; split the file there, or sort it";
    }

    /** The queue with the earliest record. Of two with one time, the late one came second. */
    private Queue<Held<T>> front() {
        return late.isEmpty()
                        || (!inOrder.isEmpty()
                                && inOrder.element().timeNs() <= late.element().timeNs())
                ? inOrder
                : late;
    }

    private void hold(T item) {
        GpsTime time = timeOf.apply(item);
        long timeNs = time.nanosSinceGpsEpoch();
        count++;
        if (timeNs < settledNs) {
            throw complaint.apply(goesBack(count, new GpsTime(newestNs), time));
        }
        (timeNs < newestNs ? late : inOrder).add(new Held<>(timeNs, count, item));
        newestNs = Math.max(newestNs, timeNs);
        settledNs = Math.max(settledNs, newestNs - WINDOW_NS);
    }
}
