package io.navrig.format.npy;

import io.navrig.core.geo.Vec3;
import io.navrig.input.InputException;
import io.navrig.input.Wording;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A vector or matrix of doubles in NumPy's file format. It is mapped, so it takes no room on the heap. */
final class NpyArray {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
    private static final int MAX_HEADER_BYTES = 65_536;
    private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>])f8'");
    private static final Pattern BY_COLUMNS = Pattern.compile("'fortran_order':\\s*True");
    private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\((\\d{1,9})L?,\\s*(?:(\\d{1,4})L?,?\\s*)?\\)");

    private final Path file;
    private final DoubleBuffer values;
    private final int rows;
    private final int columns;
    private final boolean byColumns;

    NpyArray(Path file, int leastColumns) {
        this.file = file;
        ByteBuffer bytes = map(file);
        String header = header(bytes);
        Matcher type = TYPE.matcher(header);
        Matcher shape = SHAPE.matcher(header);
        if (!type.find() || !shape.find()) {
            throw error("a vector or a matrix of float64 is needed, but the header is " + Wording.quote(header));
        }
        rows = Integer.parseInt(shape.group(1));
        columns = shape.group(2) == null ? 1 : Integer.parseInt(shape.group(2));
        byColumns = BY_COLUMNS.matcher(header).find();
        values = bytes.order("<".equals(type.group(1)) ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
                .asDoubleBuffer();
        if (rows > 0 && columns < leastColumns) {
            throw error("the array has " + Wording.count(columns, "column", "columns") + ", and " + leastColumns
                    + " are needed");
        }
        if (values.remaining() < (long) rows * columns) {
            throw error(
                    "the file is cut short: it has " + values.remaining() + " of " + (long) rows * columns + " values");
        }
    }

    int rows() {
        return rows;
    }

    double get(int row, int column) {
        return values.get(byColumns ? column * rows + row : row * columns + column);
    }

    Vec3 vector(int row) {
        return new Vec3(get(row, 0), get(row, 1), get(row, 2));
    }

    /** Itself, if it has a row for each of the other's. */
    NpyArray matching(NpyArray other) {
        if (rows != other.rows) {
            throw error("the array has " + rows + " rows, but " + other.file + " has " + other.rows);
        }
        return this;
    }

    InputException error(String cause) {
        return new InputException(file, cause);
    }

    private static ByteBuffer map(Path file) {
        try (FileChannel channel = FileChannel.open(file)) {
            if (channel.size() > Integer.MAX_VALUE) {
                throw new InputException(file, "an array may have 2 GiB at most");
            }
            return channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()).order(ByteOrder.LITTLE_ENDIAN);
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }

    /** Leaves the buffer at the first value. From version 2 on, the header's length has four bytes. */
    private String header(ByteBuffer bytes) {
        if (bytes.limit() < MAGIC.length + 6 || !bytes.slice(0, MAGIC.length).equals(ByteBuffer.wrap(MAGIC))) {
            throw error("not a NumPy array");
        }
        bytes.position(MAGIC.length + 2);
        int length = bytes.get(MAGIC.length) == 1 ? Short.toUnsignedInt(bytes.getShort()) : bytes.getInt();
        if (length < 0 || length > Math.min(MAX_HEADER_BYTES, bytes.remaining())) {
            throw error("the array's header is damaged or cut");
        }
        byte[] text = new byte[length];
        bytes.get(text);
        return new String(text, StandardCharsets.ISO_8859_1).strip();
    }
}
