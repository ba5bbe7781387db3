package io.navrig.journal;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a new journal. One thread at a time may use it. */
public final class JournalWriter implements AutoCloseable {
    private final FileOutputStream file;
    private final DataOutputStream out;

    public JournalWriter(Path path) throws IOException {
        file = new FileOutputStream(Files.createFile(path).toFile());
        out = new DataOutputStream(new BufferedOutputStream(file, 1 << 16));
        out.writeBytes(JournalFormat.MAGIC);
        out.flush();
    }

    public void append(JournalEntry entry) throws IOException {
        byte[] body = JournalFormat.body(entry);
        out.writeInt(body.length);
        out.write(body);
        out.writeInt(JournalFormat.checksum(body));
    }

    /** Hands everything to the operating system, where it outlives a killed process. */
    public void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        try (file) {
            out.flush();
            file.getFD().sync();
        }
    }
}
