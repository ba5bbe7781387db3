package io.navrig.wire;

import java.util.Comparator;
import java.util.PriorityQueue;

/** Things that wait for their time. Those due together leave in the order in which they came. */
public final class Timetable<T> {
    private final PriorityQueue<Entry<T>> entries =
            new PriorityQueue<>(Comparator.<Entry<T>>comparingLong(Entry::dueNs).thenComparingLong(Entry::order));
    private long added;

    private record Entry<T>(long dueNs, long order, T item) {}

    public void add(long dueNs, T item) {
        entries.add(new Entry<>(dueNs, added++, item));
    }

    public boolean isEmpty() {
        return entries.isEmpty();
    }

    /** When the first is due; never, if there is none. */
    public long nextNs() {
        return entries.isEmpty() ? Long.MAX_VALUE : entries.element().dueNs();
    }

    public T take() {
        return entries.remove().item();
    }
}
