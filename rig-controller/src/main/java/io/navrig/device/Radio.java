package io.navrig.device;

import io.navrig.pace.SignalFeed;
import java.io.IOException;
import java.util.Optional;

/** An open {@code sdr} link: something that takes baseband samples at its own pace. */
public interface Radio extends SignalFeed.Sink, AutoCloseable {
    /** Why it can take no more, if so. */
    default Optional<String> breakdown() {
        return Optional.empty();
    }

    /** What it has said since the last call about running dry. */
    default Optional<String> underrun() throws IOException {
        return Optional.empty();
    }

    @Override
    void close() throws IOException;
}
