package io.navrig.link;

import static io.navrig.link.Libc.INT;
import static io.navrig.link.Libc.LONG;
import static io.navrig.link.Libc.POINTER;
import static io.navrig.link.Libc.call;
import static io.navrig.link.Libc.function;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/** The master side of a Linux pseudo-terminal, which Java cannot make by itself. It never waits for data or room. */
final class Pty {
    private static final int READ_WRITE_NO_CONTROL = 0x2 | 0x100;
    private static final int NON_BLOCKING = 0x800;
    private static final short POLL_IN = 1;
    private static final int FLUSH_INPUT = 0;
    private static final int BUFFER_BYTES = 256;

    private static final MethodHandle OPEN_MASTER = function("posix_openpt", FunctionDescriptor.of(INT, INT));
    private static final MethodHandle GRANT = function("grantpt", FunctionDescriptor.of(INT, INT));
    private static final MethodHandle UNLOCK = function("unlockpt", FunctionDescriptor.of(INT, INT));
    private static final MethodHandle SLAVE_NAME =
            function("ptsname_r", FunctionDescriptor.of(INT, INT, POINTER, LONG));
    private static final MethodHandle OPEN =
            function("open", FunctionDescriptor.of(INT, POINTER, INT), Linker.Option.firstVariadicArg(2));
    private static final MethodHandle GET_MODE = function("tcgetattr", FunctionDescriptor.of(INT, INT, POINTER));
    private static final MethodHandle MAKE_RAW = function("cfmakeraw", FunctionDescriptor.ofVoid(POINTER));
    private static final MethodHandle SET_MODE = function("tcsetattr", FunctionDescriptor.of(INT, INT, INT, POINTER));
    private static final MethodHandle FLUSH = function("tcflush", FunctionDescriptor.of(INT, INT, INT));
    private static final MethodHandle POLL = function("poll", FunctionDescriptor.of(INT, POINTER, LONG, INT));
    private static final MethodHandle READ = function("read", FunctionDescriptor.of(LONG, INT, POINTER, LONG));
    private static final MethodHandle WRITE = function("write", FunctionDescriptor.of(LONG, INT, POINTER, LONG));
    private static final MethodHandle CLOSE = function("close", FunctionDescriptor.of(INT, INT));

    private final int master;
    /** Held open, so that the master sees no hang-up while nobody else has the slave. */
    private final int slave;

    private final Path slavePath;
    private final MemorySegment pollRequest = Arena.ofAuto().allocate(8, 4);

    Pty() throws IOException {
        if (!Libc.existsHere()) {
            throw new IOException("virtual links need Linux; --clock virtual works anywhere");
        }
        master = (int) call(OPEN_MASTER, READ_WRITE_NO_CONTROL | NON_BLOCKING);
        MemorySegment buffer = Arena.ofAuto().allocate(BUFFER_BYTES, 8);
        require(master >= 0
                && call(GRANT, master) == 0
                && call(UNLOCK, master) == 0
                && call(SLAVE_NAME, master, buffer, buffer.byteSize()) == 0);
        slavePath = Path.of(buffer.getString(0));
        slave = (int) call(OPEN, buffer, READ_WRITE_NO_CONTROL);
        // Raw before any traffic: echo would hand the device its own output.
        require(slave >= 0 && call(GET_MODE, slave, buffer) == 0);
        call(MAKE_RAW, buffer);
        require(call(SET_MODE, slave, 0, buffer) == 0);
        pollRequest.set(ValueLayout.JAVA_INT, 0, master);
        pollRequest.set(ValueLayout.JAVA_SHORT, 4, POLL_IN);
    }

    Path slavePath() {
        return slavePath;
    }

    void awaitData(int timeoutMs) {
        try {
            int _ = (int) POLL.invokeExact(pollRequest, 1L, timeoutMs);
        } catch (Throwable e) {
            throw Libc.failure(e);
        }
    }

    /** Zero when nothing is waiting. */
    long read(MemorySegment buffer) {
        return transfer(READ, master, buffer, buffer.byteSize());
    }

    /** Returns how many bytes there was room for. */
    long write(MemorySegment buffer, long count) {
        return transfer(WRITE, master, buffer, count);
    }

    void discardUnread() {
        call(FLUSH, slave, FLUSH_INPUT);
    }

    /** Writes as a program that had the port open would. */
    void writeAtSlave(MemorySegment bytes) {
        transfer(WRITE, slave, bytes, bytes.byteSize());
    }

    /** The descriptors may be reused once closed, so their users must have ended first. */
    void closeAfter(Thread... users) {
        while (Arrays.stream(users).anyMatch(Thread::isAlive)) {
            LockSupport.parkNanos(1_000_000);
        }
        call(CLOSE, slave);
        call(CLOSE, master);
    }

    /** Called exactly, since this is on the path of every byte. */
    private static long transfer(MethodHandle function, int descriptor, MemorySegment buffer, long count) {
        try {
            return Math.max(0, (long) function.invokeExact(descriptor, buffer, count));
        } catch (Throwable e) {
            throw Libc.failure(e);
        }
    }

    private static void require(boolean succeeded) throws IOException {
        if (!succeeded) {
            throw new IOException("the system would not make a pseudo-terminal");
        }
    }
}
