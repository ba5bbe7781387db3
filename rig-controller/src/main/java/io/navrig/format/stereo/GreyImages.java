package io.navrig.format.stereo;

import boofcv.alg.misc.ImageStatistics;
import boofcv.struct.image.GrayU16;
import boofcv.struct.image.GrayU8;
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
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Reads PNG, JPEG and PGM as 256 levels of grey. */
final class GreyImages {
    private static final int MAX_SIDE_PX = 4096;
    private static final int MAX_BYTES = 1 << 27;

    /** Of red, green and blue, by ITU-R BT.601. */
    private static final float[] LUMA = {0.299f, 0.587f, 0.114f};

    private GreyImages() {}

    static GrayU8 read(Path file) {
        try (InputStream in = Bytes.open(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES);
            String head = new String(bytes, 0, Math.min(bytes.length, 4), StandardCharsets.ISO_8859_1);
            if ("\u0089PNG".equals(head)) {
                Optional<GrayU8> plain = new Png(bytes).plainGrey();
                return plain.isPresent() ? plain.get() : decode(bytes, "png");
            }
            if (head.startsWith("\u00ff\u00d8")) {
                return decode(bytes, "jpeg");
            }
            if (head.startsWith("P5") || head.startsWith("P2")) {
                return narrowed(new Pgm(bytes).read());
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

    static IOException damaged(String cause) {
        return new IOException("the image is damaged: " + cause);
    }

    static IOException damaged(Exception failure) {
        return new IOException(
                "the image is damaged: " + Wording.printable(String.valueOf(failure.getMessage())), failure);
    }

    /** Of a JPEG that is cut short the reader only warns, and makes the rest grey. */
    private static GrayU8 decode(byte[] bytes, String format) throws IOException {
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
            throw damaged(e);
        } finally {
            reader.dispose();
        }
    }

    private static GrayU8 grey(BufferedImage image) {
        if (image.getType() == BufferedImage.TYPE_BYTE_GRAY
                && image.getRaster().getDataBuffer() instanceof DataBufferByte buffer) {
            GrayU8 grey = new GrayU8(image.getWidth(), image.getHeight());
            System.arraycopy(buffer.getData(), 0, grey.data, 0, grey.data.length);
            return grey;
        }
        Raster raster = image.getColorModel() instanceof IndexColorModel palette
                ? palette.convertToIntDiscrete(image.getRaster(), false).getRaster()
                : image.getRaster();
        GrayU16 wide = new GrayU16(image.getWidth(), image.getHeight());
        int bands = raster.getNumBands();
        int[] row = new int[bands * wide.width];
        for (int y = 0; y < wide.height; y++) {
            raster.getPixels(0, y, wide.width, 1, row);
            for (int x = 0; x < wide.width; x++) {
                int at = bands * x;
                wide.unsafe_set(
                        x,
                        y,
                        bands < LUMA.length
                                ? row[at]
                                : (int) (LUMA[0] * row[at] + LUMA[1] * row[at + 1] + LUMA[2] * row[at + 2] + 0.5f));
            }
        }
        return narrowed(wide);
    }

    /**
     * Sixteen bits may hold ten or twelve, so the brightest pixel sets the scale. The root keeps the shadows of a linear
     * sensor, and the tracker does not mind a gain that changes from image to image.
     */
    private static GrayU8 narrowed(GrayU16 wide) {
        int brightest = ImageStatistics.max(wide);
        byte[] levels = new byte[brightest + 1];
        for (int level = 0; level <= brightest; level++) {
            levels[level] =
                    (byte) (brightest <= 0xff ? level : Math.round(0xff * Math.sqrt((double) level / brightest)));
        }
        GrayU8 grey = new GrayU8(wide.width, wide.height);
        for (int i = 0; i < grey.data.length; i++) {
            grey.data[i] = levels[wide.data[i] & 0xffff];
        }
        return grey;
    }
}
