package io.navrig.link;

import java.io.FileInputStream;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.invoke.MethodHandle;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A named pipe to a program that may come and go. The rig holds both ends open, so it never sees a hang-up. */
public final class Fifo implements AutoCloseable {
    private static final int OWNER_ONLY = 0b110_000_000;

    private final Path path;
    private final FileChannel writing;
    private final FileInputStream leftovers;

    public Fifo() throws IOException {
        if (!Libc.existsHere()) {
            throw new IOException("virtual links need Linux");
        }
        path = Files.createTempDirectory("navrig-sdr").resolve("samples");
        MethodHandle make = Libc.function("mkfifo", FunctionDescriptor.of(Libc.INT, Libc.POINTER, Libc.INT));
        if (Libc.call(make, Arena.ofAuto().allocateFrom(path.toString()), OWNER_ONLY) != 0) {
            Files.delete(path.resolveSibling(""));
            throw new IOException("the system would not make a named pipe");
        }
        writing = FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE);
        leftovers = new FileInputStream(path.toFile());
    }

    public Path path() {
        return path;
    }

    /** Blocks while the pipe is full. Closing it ends that with an exception. */
    public void write(byte[] bytes) throws IOException {
        ByteBuffer rest = ByteBuffer.wrap(bytes);
        while (rest.hasRemaining()) {
            writing.write(rest);
        }
    }

    /** Throws away what waits in the pipe. Only while no program is reading it. */
    public void empty() throws IOException {
        for (int waiting = leftovers.available(); waiting > 0; ) {
            waiting = leftovers.read(new byte[waiting]) < 0 ? 0 : leftovers.available();
        }
    }

    @Override
    public void close() throws IOException {
        Link.closeQuietly(writing, leftovers);
        Files.delete(path);
        Files.delete(path.resolveSibling(""));
    }
}
