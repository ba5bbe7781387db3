package io.navrig.core.smooth;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Iterator;

/** The epochs that can be relied on, in a scratch file that goes when this is closed or dropped, or the process ends. */
public final class SmoothedTrack implements Iterable<Smoothed>, AutoCloseable {
    private final Spool spool;
    private long size;

    SmoothedTrack(Path scratch) {
        spool = new Spool(scratch);
    }

    void prepend(Smoothed epoch) {
        ByteBuffer bytes = ByteBuffer.allocate(Smoothed.BYTES + Integer.BYTES);
        epoch.writeTo(bytes);
        spool.add(bytes);
        size++;
    }

    public long size() {
        return size;
    }

    /** In the order in which they were solved. */
    @Override
    public Iterator<Smoothed> iterator() {
        Iterator<ByteBuffer> records = spool.backwards();
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return records.hasNext();
            }

            @Override
            public Smoothed next() {
                return Smoothed.readFrom(records.next());
            }
        };
    }

    @Override
    public void close() {
        spool.close();
    }
}
