package io.navrig.bench;

import io.navrig.input.Wording;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/** Closes things in the reverse of their order. A step that fails or hangs is reported, and the rest still run. */
final class Teardown implements AutoCloseable {
    private final Deque<Map.Entry<String, AutoCloseable>> steps = new ArrayDeque<>();
    private final Duration limit;
    private final Consumer<String> notices;

    Teardown(Duration limit, Consumer<String> notices) {
        this.limit = limit;
        this.notices = notices;
    }

    <T extends AutoCloseable> T add(String what, T resource) {
        steps.push(Map.entry(what, resource));
        return resource;
    }

    @Override
    public void close() {
        while (!steps.isEmpty()) {
            Map.Entry<String, AutoCloseable> step = steps.pop();
            FutureTask<Boolean> closing = new FutureTask<>(() -> {
                step.getValue().close();
                return true;
            });
            Thread.ofPlatform().daemon().name("teardown").start(closing);
            try {
                closing.get(limit.toMillis(), TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                notices.accept(step.getKey() + " did not close within " + Wording.seconds(limit.toMillis() / 1e3));
            } catch (ExecutionException e) {
                notices.accept(step.getKey() + " did not close: " + e.getCause());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
