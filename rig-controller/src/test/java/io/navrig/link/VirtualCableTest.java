package io.navrig.link;

import static org.assertj.core.api.Assertions.assertThat;

import io.navrig.testing.Fixtures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class VirtualCableTest {
    @Test
    void everyByteValuePassesUnchangedNoFasterThanTheLineAndWithNoEcho() throws IOException {
        Fixtures.requireLinux();
        byte[] sent = new byte[256];
        IntStream.range(0, 256).forEach(i -> sent[i] = (byte) i);
        long nanosPerByte = 1_000_000;
        try (VirtualCable cable = new VirtualCable(nanosPerByte, new StallWatch(System::nanoTime));
                Link rig = SerialLink.open(cable.rigPort(), 9600);
                Link device = SerialLink.open(cable.devicePort(), 9600)) {
            long beganNs = System.nanoTime();
            rig.write(sent);
            ByteArrayOutputStream received = new ByteArrayOutputStream();
            byte[] buffer = new byte[512];
            while (received.size() < sent.length) {
                received.write(buffer, 0, device.read(buffer));
            }
            assertThat(System.nanoTime() - beganNs).isGreaterThan(250 * nanosPerByte);
            assertThat(received.toByteArray()).isEqualTo(sent);
            assertThat(rig.read(buffer)).isZero();
        }
    }
}
