package io.navrig.format.rtcm;

/** Unpacks fields most significant bit first. Past the end it reads zeros, and remembers that it did. */
final class BitReader {
    private final byte[] bytes;
    private int position;

    BitReader(byte[] bytes) {
        this.bytes = bytes;
    }

    long unsigned(int width) {
        long value = 0;
        for (int i = 0; i < width; i++, position++) {
            value = value << 1 | (position / 8 < bytes.length ? bytes[position / 8] >> (7 - position % 8) & 1 : 0);
        }
        return value;
    }

    long signed(int width) {
        return unsigned(width) << (Long.SIZE - width) >> (Long.SIZE - width);
    }

    boolean overran() {
        return position > 8 * bytes.length;
    }
}
