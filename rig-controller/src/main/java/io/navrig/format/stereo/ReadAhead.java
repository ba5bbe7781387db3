package io.navrig.format.stereo;

import io.navrig.input.InputException;
import io.navrig.input.Source;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Numbered items, made a few ahead on other cores and handed over in order. So is a failure. */
final class ReadAhead<T> implements Source<T> {
    /** More would only wait for the tracker. */
    private static final int THREADS = 2;

    private static final int AHEAD = 3;

    private final ExecutorService workers = Executors.newFixedThreadPool(
            THREADS, Thread.ofPlatform().daemon().name("images-", 1).factory());
    private final Deque<CompletableFuture<T>> pending = new ArrayDeque<>();
    private final int count;
    private final IntFunction<T> maker;
    private int begun;

    ReadAhead(int count, IntFunction<T> maker) {
        this.count = count;
        this.maker = maker;
    }

    @Override
    public @Nullable T next() {
        while (begun < count && pending.size() < AHEAD) {
            int number = begun++;
            pending.add(CompletableFuture.supplyAsync(() -> maker.apply(number), workers));
        }
        try {
            return pending.isEmpty() ? null : pending.remove().join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof InputException refusal) {
                throw new InputException(String.valueOf(refusal.getMessage())).because(e);
            }
            throw e;
        }
    }

    @Override
    public void close() {
        workers.close();
    }
}
