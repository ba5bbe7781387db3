package io.navrig.format.rtcm;

import java.util.Arrays;

/** Packs fields most significant bit first. */
final class BitWriter {
    private final byte[] bytes = new byte[RtcmFrames.MAX_PAYLOAD_BYTES];
    private int bitCount;

    /** Writes the low bits of the value, which for a negative one is its two's complement. */
    BitWriter put(int width, long value) {
        for (int bit = width - 1; bit >= 0; bit--, bitCount++) {
            bytes[bitCount / 8] |= (byte) ((value >>> bit & 1) << (7 - bitCount % 8));
        }
        return this;
    }

    byte[] toBytes() {
        return Arrays.copyOf(bytes, (bitCount + 7) / 8);
    }
}
