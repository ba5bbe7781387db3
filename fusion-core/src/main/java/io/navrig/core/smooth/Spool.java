package io.navrig.core.smooth;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** Records in a scratch file, to be read from the last to the first. The file does not outlive the process. */
final class Spool implements AutoCloseable {
    /** What is left free on the disk, which is looked at whenever a quarter as much has been written. */
    private static final long RESERVE_BYTES = 64L << 20;

    private final Path folder;
    private final FileChannel file;
    private long size;
    private long nextLookAt;

    Spool(Path folder) {
        this.folder = folder;
        try {
            file = FileChannel.open(
                    Files.createTempFile(folder, "navrig-smoother", null),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Takes what has been put in the buffer, which must have room for an int more. */
    void add(ByteBuffer record) {
        record.putInt(record.position()).flip();
        try {
            if (size >= nextLookAt) {
                nextLookAt = size + RESERVE_BYTES / 4;
                if (Files.getFileStore(folder).getUsableSpace() < RESERVE_BYTES) {
                    throw new IOException("the disk is nearly full after " + (size >> 20) + " MiB");
                }
            }
            while (record.hasRemaining()) {
                size += file.write(record, size);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Iterator<ByteBuffer> backwards() {
        return new Iterator<>() {
            private long end = size;

            @Override
            public boolean hasNext() {
                return end > 0;
            }

            @Override
            public ByteBuffer next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                int length = read(end - Integer.BYTES, Integer.BYTES).getInt();
                end -= Integer.BYTES + length;
                return read(end, length);
            }
        };
    }

    private ByteBuffer read(long from, int length) {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        try {
            while (bytes.hasRemaining()) {
                if (file.read(bytes, from + bytes.position()) < 0) {
                    throw new EOFException("the scratch file has been cut");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.flip();
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
