package io.navrig.format.stereo;

import boofcv.struct.image.GrayU8;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * A PNG file's chunks. The JDK's reader does not look at their checksums, and would make pixels of damaged bytes. It
 * is also slow to start, so plain 8-bit grey, which is what cameras write, is decoded here.
 */
final class Png {
    private static final int SIGNATURE = 8;
    private static final int CHUNK_FRAME = 12;
    private static final int HEADER = 0x49484452;
    private static final int DATA = 0x49444154;
    private static final int END = 0x49454e44;

    /** The header after the size: the depth, the colour type, two methods of which there is one each, and no interlace. */
    private static final ByteBuffer PLAIN_GREY = ByteBuffer.wrap(new byte[] {8, 0, 0, 0, 0});

    private final List<ByteBuffer> data = new ArrayList<>();
    private ByteBuffer header = ByteBuffer.allocate(0);

    Png(byte[] bytes) throws IOException {
        ByteBuffer file = ByteBuffer.wrap(bytes);
        int at = SIGNATURE;
        int type = 0;
        while (type != END) {
            long room = (long) bytes.length - at - CHUNK_FRAME;
            if (room < 0 || Integer.toUnsignedLong(file.getInt(at)) > room) {
                throw new EOFException();
            }
            ByteBuffer content = file.slice(at + 2 * Integer.BYTES, file.getInt(at));
            int end = at + CHUNK_FRAME + content.remaining();
            CRC32 sum = new CRC32();
            sum.update(bytes, at + Integer.BYTES, Integer.BYTES + content.remaining());
            if ((int) sum.getValue() != file.getInt(end - Integer.BYTES)) {
                throw GreyImages.damaged("a wrong checksum in the chunk at byte " + at);
            }
            type = file.getInt(at + Integer.BYTES);
            if (type == HEADER) {
                header = content;
            } else if (type == DATA && content.hasRemaining()) {
                data.add(content);
            }
            at = end;
        }
    }

    /** Empty for any other kind. */
    Optional<GrayU8> plainGrey() throws IOException {
        if (header.limit() != Long.BYTES + PLAIN_GREY.limit()
                || !header.slice(Long.BYTES, PLAIN_GREY.limit()).equals(PLAIN_GREY)) {
            return Optional.empty();
        }
        int width = header.getInt(0);
        int height = header.getInt(Integer.BYTES);
        GreyImages.checkSize(width, height);
        // A row of zeros lies above the first, and each row begins with its filter.
        int stride = width + 1;
        byte[] rows = new byte[stride * (height + 1)];
        inflate(ByteBuffer.wrap(rows).position(stride));
        GrayU8 image = new GrayU8(width, height);
        for (int y = 1; y <= height; y++) {
            unfilter(rows, y * stride, stride);
            System.arraycopy(rows, y * stride + 1, image.data, (y - 1) * width, width);
        }
        return Optional.of(image);
    }

    private void inflate(ByteBuffer rows) throws IOException {
        try (Inflater inflater = new Inflater()) {
            for (ByteBuffer part : data) {
                inflater.setInput(part);
                inflater.inflate(rows);
            }
        } catch (DataFormatException e) {
            throw GreyImages.damaged(e);
        }
        if (rows.hasRemaining()) {
            throw GreyImages.damaged("it has too few pixels");
        }
    }

    /** The filter's byte becomes the zero to the left of the row. */
    private static void unfilter(byte[] rows, int start, int stride) throws IOException {
        int filter = rows[start];
        rows[start] = 0;
        if (filter < 0 || filter > 4) {
            throw GreyImages.damaged("a row has an unknown filter");
        }
        for (int at = start + 1; at < start + stride; at++) {
            int left = rows[at - 1] & 0xff;
            int above = rows[at - stride] & 0xff;
            int expected = switch (filter) {
                case 1 -> left;
                case 2 -> above;
                case 3 -> (left + above) / 2;
                case 4 -> paeth(left, above, rows[at - stride - 1] & 0xff);
                default -> 0;
            };
            rows[at] = (byte) (rows[at] + expected);
        }
    }

    private static int paeth(int left, int above, int corner) {
        int fromLeft = Math.abs(above - corner);
        int fromAbove = Math.abs(left - corner);
        int fromCorner = Math.abs(left + above - 2 * corner);
        if (fromLeft <= fromAbove && fromLeft <= fromCorner) {
            return left;
        }
        return fromAbove <= fromCorner ? above : corner;
    }
}
