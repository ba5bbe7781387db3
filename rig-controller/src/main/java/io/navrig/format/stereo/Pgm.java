package io.navrig.format.stereo;

import boofcv.struct.image.GrayU16;
import java.io.EOFException;
import java.io.IOException;

/** Netpbm's grey map, binary or plain, which the JDK does not read. */
final class Pgm {
    private static final int MAX_NUMBER = 65_535;

    private final byte[] bytes;
    private int at = 2;

    Pgm(byte[] bytes) {
        this.bytes = bytes;
    }

    GrayU16 read() throws IOException {
        int width = number();
        int height = number();
        boolean wide = number() > 0xff;
        GreyImages.checkSize(width, height);
        GrayU16 image = new GrayU16(width, height);
        boolean plain = bytes[1] == '2';
        // One blank ends the header.
        at++;
        for (int i = 0; i < image.data.length; i++) {
            image.data[i] = (short) (plain ? number() : level(wide));
        }
        return image;
    }

    private int level(boolean wide) throws EOFException {
        int first = next();
        return wide ? (first << Byte.SIZE) | next() : first;
    }

    private int number() throws IOException {
        int first = next();
        for (boolean inRemark = first == '#'; inRemark || Character.isWhitespace(first); ) {
            first = next();
            inRemark = first == '#' || (inRemark && first != '\n' && first != '\r');
        }
        int value = first - '0';
        while (isDigit(first) && value <= MAX_NUMBER && at < bytes.length && isDigit(bytes[at])) {
            value = 10 * value + next() - '0';
        }
        if (!isDigit(first) || value > MAX_NUMBER) {
            throw GreyImages.damaged("expected a number up to " + MAX_NUMBER + " at byte " + (at - 1));
        }
        return value;
    }

    private static boolean isDigit(int character) {
        return character >= '0' && character <= '9';
    }

    private int next() throws EOFException {
        if (at >= bytes.length) {
            throw new EOFException();
        }
        return bytes[at++] & 0xff;
    }
}
