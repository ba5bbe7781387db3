package io.navrig.link;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Two pseudo-terminals joined like a null-modem cable. Pseudo-terminals ignore the baud rate, so the cable delays bytes
 * as a line would. As on a UART without flow control, bytes that the far end has no room for are lost.
 */
public final class VirtualCable implements AutoCloseable {
    /** Bytes are passed on this much line time at a go, or a message's end would wait for the next one's start. */
    private static final long CHUNK_NS = 1_000_000;

    private static final int MAX_CHUNK_BYTES = 256;
    private static final int IDLE_WAIT_MS = 10;

    private final Pty rigEnd;
    private final Pty deviceEnd;
    private final Thread towardsDevice;
    private final Thread towardsRig;
    private final AtomicLong lostTowardsRig = new AtomicLong();
    private final AtomicBoolean closed = new AtomicBoolean();

    public VirtualCable(long nanosPerByte, StallWatch stalls) throws IOException {
        rigEnd = new Pty();
        deviceEnd = new Pty();
        Thread.Builder threads = Thread.ofPlatform().daemon().name("cable");
        towardsDevice = threads.start(() -> carry(rigEnd, deviceEnd, nanosPerByte, new AtomicLong(), stalls));
        towardsRig = threads.start(() -> carry(deviceEnd, rigEnd, nanosPerByte, lostTowardsRig, stalls));
    }

    public Path rigPort() {
        return rigEnd.slavePath();
    }

    public Path devicePort() {
        return deviceEnd.slavePath();
    }

    /** Forgets what the device has not read, as a UART does that has had no power. */
    public void discardAtDevice() {
        deviceEnd.discardUnread();
    }

    /** Bytes from the device that the rig was too slow to take. */
    public long bytesLostTowardsRig() {
        return lostTowardsRig.get();
    }

    /** Unplugs the cable: both ports report a disconnection. */
    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            rigEnd.closeAfter(towardsDevice, towardsRig);
            deviceEnd.closeAfter(towardsDevice, towardsRig);
        }
    }

    private void carry(Pty from, Pty to, long nanosPerByte, AtomicLong lost, StallWatch stalls) {
        StallWatch.Meter meter = stalls.meter(RigPart.CABLE);
        MemorySegment chunk =
                Arena.ofAuto().allocate(Math.clamp(CHUNK_NS / Math.max(1, nanosPerByte), 1, MAX_CHUNK_BYTES));
        long lineFreeNs = System.nanoTime();
        while (!closed.get()) {
            long count = from.read(chunk);
            if (count == 0) {
                meter.backWithin(IDLE_WAIT_MS * 1_000_000L);
                from.awaitData(IDLE_WAIT_MS);
                lineFreeNs = System.nanoTime();
                continue;
            }
            lineFreeNs += count * nanosPerByte;
            meter.backWithin(count * nanosPerByte);
            for (long waitNs = lineFreeNs - System.nanoTime(); waitNs > 0; waitNs = lineFreeNs - System.nanoTime()) {
                LockSupport.parkNanos(waitNs);
            }
            lost.addAndGet(count - to.write(chunk, count));
        }
    }
}
