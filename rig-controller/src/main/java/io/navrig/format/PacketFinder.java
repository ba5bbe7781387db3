package io.navrig.format;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;

/** Finds packets in a stream. After a false start it resumes one byte on, so that no good packet is lost with it. */
public final class PacketFinder {
    private final Framing framing;
    private byte[] pending = {};
    private boolean inStep;
    private long breaks;

    public interface Framing {
        int NO_PACKET = -1;

        /** How many bytes from the start of a packet are enough to tell its length. */
        int headerLength();

        /** The whole length of the packet that starts here, which is bounded, or {@link #NO_PACKET}. */
        int lengthAt(byte[] bytes, int start);

        boolean isIntact(byte[] packet);
    }

    public PacketFinder(Framing framing) {
        this.framing = framing;
    }

    public void accept(byte[] bytes, Consumer<byte[]> packets) {
        if (bytes.length > 0) {
            scan(
                    ByteBuffer.allocate(pending.length + bytes.length)
                            .put(pending)
                            .put(bytes)
                            .array(),
                    false,
                    packets);
        }
    }

    /** Passes on the packets that wait behind a start that was never completed. */
    public void finish(Consumer<byte[]> packets) {
        scan(pending, true, packets);
    }

    /** How often a run of good packets was broken. A capture may begin and end in the middle of one. */
    public long breaks() {
        return breaks;
    }

    private void scan(byte[] bytes, boolean atEnd, Consumer<byte[]> packets) {
        int at = 0;
        boolean cut = false;
        while (bytes.length - at >= framing.headerLength()) {
            int length = framing.lengthAt(bytes, at);
            boolean complete = at + length <= bytes.length;
            if (!complete && !atEnd) {
                break;
            }
            byte[] packet = complete && length > 0 ? Arrays.copyOfRange(bytes, at, at + length) : new byte[0];
            if (packet.length > 0 && framing.isIntact(packet)) {
                breaks += cut ? 1 : 0;
                cut = false;
                inStep = true;
                packets.accept(packet);
                at += length;
            } else {
                cut |= inStep && !complete;
                breaks += inStep && complete ? 1 : 0;
                inStep = false;
                at++;
            }
        }
        pending = Arrays.copyOfRange(bytes, at, bytes.length);
    }
}
