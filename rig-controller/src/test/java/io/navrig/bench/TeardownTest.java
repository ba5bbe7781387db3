package io.navrig.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class TeardownTest {
    @Test
    void aStepThatHangsOrFailsDoesNotStopTheOthers() {
        List<String> events = new CopyOnWriteArrayList<>();
        CountDownLatch never = new CountDownLatch(1);
        try (Teardown teardown = new Teardown(Duration.ofSeconds(1), events::add)) {
            teardown.add("first", () -> events.add("closed"));
            teardown.add("port", never::await);
            teardown.add("relay", () -> {
                throw new IOException("stuck");
            });
        }
        never.countDown();
        assertThat(events)
                .containsExactly(
                        "relay did not close: java.io.IOException: stuck", "port did not close within 1 s", "closed");
    }
}
