package io.navrig.format.stereo;

import boofcv.struct.image.GrayF32;
import io.navrig.core.vision.image.ImagePair;
import io.navrig.input.Bytes;
import io.navrig.input.InputException;
import io.navrig.input.Wording;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import javax.imageio.IIOException;
import java.io.EOFException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Reads PNG, JPEG and PGM as grey levels, on the file's own scale. */
final class GreyImages {
    private static final int MAX_SIDE_PX = 4096;
    private static final int MAX_BYTES = 1 << 27;
    private static final int PNG_SIGNATURE = 8;
    private static final int CHUNK_FRAME = 12;
    private static final int END_CHUNK = 0x49454e44;

    /** Of red, green and blue, by ITU-R BT.601. */
    private static final float[] LUMA = {0.299f, 0.587f, 0.114f};

    private GreyImages() {}

    static GrayF32 read(Path file) {
        try (InputStream in = Bytes.open(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES);
            String head = new String(bytes, 0, Math.min(bytes.length, 4), StandardCharsets.ISO_8859_1);
            if ("\u0089PNG".equals(head)) {
                checkChunks(bytes);
                return decode(bytes, "png");
            }
            if (head.startsWith("\u00ff\u00d8")) {
                return decode(bytes, "jpeg");
            }
            if (head.startsWith("P5") || head.startsWith("P2")) {
                return new Pgm(bytes).read();
            }
            throw new InputException(file, bytes.length == 0 ? "the file is empty" : "not a PNG, JPEG or PGM image");
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }

    static void checkSize(int width, int height) throws IOException {
        if (Math.min(width, height) < ImagePair.MIN_SIDE_PX || Math.max(width, height) > MAX_SIDE_PX) {
            throw new IOException("the image has " + width + " x " + height + " pixels; each side must have from "
                    + ImagePair.MIN_SIDE_PX + " to " + MAX_SIDE_PX);
        }
    }

    /** The JDK's reader does not look at the checksums, and would make pixels of damaged bytes. */
    private static void checkChunks(byte[] bytes) throws IOException {
        ByteBuffer file = ByteBuffer.wrap(bytes);
        int at = PNG_SIGNATURE;
        int type = 0;
        while (type != END_CHUNK) {
            long room = (long) bytes.length - at - CHUNK_FRAME;
            if (room < 0 || Integer.toUnsignedLong(file.getInt(at)) > room) {
                throw new EOFException();
            }
            int length = file.getInt(at);
            CRC32 sum = new CRC32();
            sum.update(bytes, at + Integer.BYTES, Integer.BYTES + length);
            if ((int) sum.getValue() != file.getInt(at + 2 * Integer.BYTES + length)) {
                throw new IOException("the image is damaged: a wrong checksum at byte " + at);
            }
            type = file.getInt(at + Integer.BYTES);
            at += CHUNK_FRAME + length;
        }
    }

    /** Of a JPEG that is cut short the reader only warns, and makes the rest grey. */
    private static GrayF32 decode(byte[] bytes, String format) throws IOException {
        ImageReader reader = ImageIO.getImageReadersByFormatName(format).next();
        List<String> warnings = new ArrayList<>();
        reader.addIIOReadWarningListener((_, warning) -> warnings.add(warning));
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            reader.setInput(in, true, true);
            checkSize(reader.getWidth(0), reader.getHeight(0));
            BufferedImage image = reader.read(0);
            for (String warning : warnings) {
                if (warning.matches("(?i).*(corrupt|truncated|premature).*")) {
                    throw new IIOException(warning);
                }
            }
            return grey(image);
        } catch (IIOException | IllegalArgumentException | IndexOutOfBoundsException | NegativeArraySizeException e) {
            throw new IOException("the image is damaged: " + Wording.printable(String.valueOf(e.getMessage())), e);
        } finally {
            reader.dispose();
        }
    }

    private static GrayF32 grey(BufferedImage image) {
        GrayF32 grey = new GrayF32(image.getWidth(), image.getHeight());
        if (image.getType() == BufferedImage.TYPE_BYTE_GRAY && image.getRaster().getDataBuffer() instanceof DataBufferByte buffer) {
            widen(buffer.getData(), grey.data);
            return grey;
        }
        Raster raster = image.getColorModel() instanceof IndexColorModel palette
                ? palette.convertToIntDiscrete(image.getRaster(), false).getRaster()
                : image.getRaster();
        int bands = raster.getNumBands();
        int[] row = new int[bands * grey.width];
        for (int y = 0; y < grey.height; y++) {
            raster.getPixels(0, y, grey.width, 1, row);
            for (int x = 0; x < grey.width; x++) {
                int at = bands * x;
                grey.data[y * grey.width + x] = bands < LUMA.length ? row[at] : LUMA[0] * row[at] + LUMA[1] * row[at + 1] + LUMA[2] * row[at + 2];
            }
        }
        return grey;
    }

    private static void widen(byte[] levels, float[] grey) {
        for (int i = 0; i < grey.length; i++) {
            grey[i] = levels[i] & 0xff;
        }
    }
}
