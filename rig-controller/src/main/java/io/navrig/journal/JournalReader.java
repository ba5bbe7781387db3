package io.navrig.journal;

import io.navrig.input.InputException;
import io.navrig.input.Source;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Reads a journal up to its last whole record. */
public final class JournalReader implements Source<JournalEntry> {
    private final Path file;
    private final DataInputStream in;
    private long wholeBytes;
    private boolean damaged;

    public JournalReader(Path file) {
        this.file = file;
        try {
            in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file), 1 << 16));
            if (!JournalFormat.MAGIC.equals(
                    new String(in.readNBytes(JournalFormat.MAGIC.length()), StandardCharsets.US_ASCII))) {
                in.close();
                throw new InputException(file, "not a journal that this version of navrig can read");
            }
            wholeBytes = JournalFormat.MAGIC.length();
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }

    @Override
    public @Nullable JournalEntry next() {
        try {
            if (damaged || in.available() == 0) {
                return null;
            }
            int length = in.readInt();
            byte[] body = in.readNBytes(Math.clamp(length, 0, JournalFormat.MAX_BODY_BYTES));
            damaged = body.length != length || in.readInt() != JournalFormat.checksum(body);
            if (damaged) {
                return null;
            }
            JournalEntry entry = JournalFormat.entry(body);
            wholeBytes += length + 2L * Integer.BYTES;
            return entry;
        } catch (EOFException e) {
            damaged = true;
            return null;
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }

    /** The offset at which reading stopped early, if it did. */
    public OptionalLong damagedAtByte() {
        return damaged ? OptionalLong.of(wholeBytes) : OptionalLong.empty();
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }
}
