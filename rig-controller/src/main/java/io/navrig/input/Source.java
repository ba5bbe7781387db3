package io.navrig.input;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Items pulled one at a time, so that a long drive is never held whole. */
public interface Source<T> extends AutoCloseable {
    /** Null at the end. */
    @Nullable
    T next();

    @Override
    default void close() {}

    default void forEach(Consumer<? super T> action) {
        for (T item = next(); item != null; item = next()) {
            action.accept(item);
        }
    }

    /** Replaces each item with any number of others. Closing the result closes this source. */
    default <R> Source<R> flatMap(Function<T, List<R>> expand) {
        Source<T> inner = this;
        return new Source<>() {
            private final Deque<R> ready = new ArrayDeque<>();

            @Override
            public @Nullable R next() {
                while (ready.isEmpty()) {
                    T item = inner.next();
                    if (item == null) {
                        return null;
                    }
                    List<R> items = expand.apply(item);
                    if (items.size() == 1) {
                        return items.getFirst();
                    }
                    ready.addAll(items);
                }
                return ready.poll();
            }

            @Override
            public void close() {
                inner.close();
            }
        };
    }

    /** Ends before the first item that fails the test. Closing the result closes this source. */
    default Source<T> takeWhile(Predicate<T> test) {
        Source<T> inner = this;
        return new Source<>() {
            private boolean ended;

            @Override
            public @Nullable T next() {
                T item = ended ? null : inner.next();
                ended = item == null || !test.test(item);
                return ended ? null : item;
            }

            @Override
            public void close() {
                inner.close();
            }
        };
    }
}
