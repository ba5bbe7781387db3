package io.navrig.pace;

import io.navrig.input.Source;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import org.jctools.queues.atomic.SpscAtomicArrayQueue;
import org.jspecify.annotations.Nullable;

/** Works out a schedule or a signal on a thread of its own, so that making it never holds up its sending. */
public final class Lookahead<T> implements Source<T> {
    private static final int CAPACITY = 1 << 15;
    private static final long FULL_NAP_NS = 20_000_000;
    private static final long EMPTY_NAP_NS = 100_000;

    private final Queue<T> ready;
    private volatile boolean filled;
    private volatile boolean ended;
    private volatile boolean closed;
    private volatile @Nullable Throwable failure;

    private Lookahead(int capacity) {
        ready = new SpscAtomicArrayQueue<>(capacity);
    }

    /** Returns once the queue is full or holds the whole schedule. The thread closes the schedule. */
    public static Lookahead<Event> over(Source<Event> schedule) {
        return over(schedule, CAPACITY);
    }

    static <T> Lookahead<T> over(Source<T> schedule, int capacity) {
        Lookahead<T> lookahead = new Lookahead<>(capacity);
        Thread.ofPlatform().daemon().name("lookahead").start(() -> lookahead.fill(schedule));
        while (!lookahead.filled && !lookahead.ended) {
            LockSupport.parkNanos(10 * EMPTY_NAP_NS);
        }
        return lookahead;
    }

    @Override
    public @Nullable T next() {
        while (true) {
            boolean noMoreWillCome = ended;
            T event = ready.poll();
            if (event != null) {
                return event;
            }
            if (failure != null) {
                throw new IllegalStateException("the drive could not be read: " + failure.getMessage(), failure);
            }
            if (noMoreWillCome) {
                return null;
            }
            LockSupport.parkNanos(EMPTY_NAP_NS);
        }
    }

    @Override
    public void close() {
        closed = true;
    }

    private void fill(Source<T> schedule) {
        try (schedule) {
            for (T event = schedule.next(); event != null && !closed; event = schedule.next()) {
                while (!ready.offer(event) && !closed) {
                    filled = true;
                    LockSupport.parkNanos(FULL_NAP_NS);
                }
            }
        } catch (RuntimeException | Error e) {
            failure = e;
        } finally {
            ended = true;
        }
    }
}
