package io.navrig.cli;

import io.navrig.input.InputException;
import io.navrig.input.Wording;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.OptionalLong;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Where a command's table goes. A file is replaced only once the whole table has been written. */
final class TableOutput {
    private static final int FILE_TYPE = 0xf000;
    private static final int PIPE = 0x1000;
    private static final int SOCKET = 0xc000;

    private TableOutput() {}

    interface Table {
        /** Returns the number of rows. */
        long writeTo(Writer out) throws IOException;
    }

    /** To standard output if there is no file. Empty if the reader of a pipe wanted no more. */
    static OptionalLong write(Table table, @Nullable Path file, List<Path> inputs, Terminal terminal)
            throws IOException {
        if (file != null) {
            return OptionalLong.of(save(table, file, inputs));
        }
        Writer out = new BufferedWriter(new Checked(terminal.out()), 1 << 16);
        try {
            long rows = table.writeTo(out);
            out.flush();
            return OptionalLong.of(rows);
        } catch (IOException e) {
            if (terminal.out().checkError() && standardOutputIsAPipe()) {
                return OptionalLong.empty();
            }
            throw e;
        }
    }

    /** The same, but even standard output gets nothing until the whole table is known to be good. */
    static OptionalLong writeWhole(Table table, @Nullable Path file, List<Path> inputs, Terminal terminal)
            throws IOException {
        if (file != null) {
            return write(table, file, inputs, terminal);
        }
        Path draft = Files.createTempFile("navrig-", ".part");
        // Its name is gone once it is open, so not even a kill leaves it behind.
        try (FileChannel spool = FileChannel.open(
                draft, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE)) {
            Writer writer = new BufferedWriter(Channels.newWriter(spool, StandardCharsets.UTF_8), 1 << 16);
            long rows = table.writeTo(writer);
            writer.flush();
            return write(
                    out -> {
                        Channels.newReader(spool.position(0), StandardCharsets.UTF_8)
                                .transferTo(out);
                        return rows;
                    },
                    null,
                    inputs,
                    terminal);
        }
    }

    static void refuseInputs(String option, Path file, List<Path> inputs) throws IOException {
        for (Path input : inputs) {
            if (Files.exists(file) && Files.isSameFile(file, input)) {
                throw new InputException(file, option + " names one of the inputs");
            }
        }
    }

    private static long save(Table table, Path file, List<Path> inputs) throws IOException {
        refuseInputs("--out", file, inputs);
        boolean exists = Files.exists(file);
        if (exists && !Files.isRegularFile(file)) {
            try (Writer device = open(file, file)) {
                return table.writeTo(device);
            }
        }
        Path target = exists ? file.toRealPath() : file;
        Path draft = target.resolveSibling(".navrig-" + UUID.randomUUID() + ".part");
        try {
            long rows;
            try (Writer writer = open(draft, file)) {
                draft.toFile().deleteOnExit();
                rows = table.writeTo(writer);
            }
            Files.move(draft, target, StandardCopyOption.REPLACE_EXISTING);
            return rows;
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static Writer open(Path file, Path named) {
        try {
            return Files.newBufferedWriter(file);
        } catch (IOException e) {
            String cause = e instanceof NoSuchFileException ? "no such folder" : Wording.cause(e);
            throw new InputException(named, "cannot write here: " + cause).because(e);
        }
    }

    /** A print writer hides why it failed, and a full disk must not pass for a reader that has had enough. */
    private static boolean standardOutputIsAPipe() {
        try {
            int type = (int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE;
            return type == PIPE || type == SOCKET;
        } catch (IOException | UnsupportedOperationException _) {
            return false;
        }
    }

    /** Throws where a print writer would carry on. */
    private static final class Checked extends Writer {
        private final PrintWriter out;

        Checked(PrintWriter out) {
            this.out = out;
        }

        @Override
        public void write(char[] text, int from, int count) throws IOException {
            out.write(text, from, count);
            flush();
        }

        @Override
        public void flush() throws IOException {
            if (out.checkError()) {
                throw new IOException("standard output could not be written");
            }
        }

        @Override
        public void close() throws IOException {
            flush();
        }
    }
}
