package io.navrig.device;

import io.navrig.link.Fifo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/** The antenna cable of a software receiver. While the receiver has no power, its samples are lost. */
public final class PipeRadio implements Radio {
    private final Fifo pipe;
    private final ReentrantLock writing = new ReentrantLock();
    private volatile boolean connected = true;

    public PipeRadio() throws IOException {
        pipe = new Fifo();
    }

    public Path devicePort() {
        return pipe.path();
    }

    @Override
    public void write(byte[] samples) throws IOException {
        writing.lock();
        try {
            if (connected) {
                pipe.write(samples);
            }
        } finally {
            writing.unlock();
        }
    }

    /** Once the receiver has been stopped. Its successor must start on a whole sample, and on a fresh one. */
    public void disconnect() throws IOException {
        connected = false;
        do {
            pipe.empty();
            LockSupport.parkNanos(100_000);
        } while (writing.isLocked());
        pipe.empty();
    }

    public void connect() {
        connected = true;
    }

    @Override
    public void close() throws IOException {
        pipe.close();
    }
}
