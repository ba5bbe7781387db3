package io.navrig.format.can;

import java.util.OptionalLong;

/**
 * An integer signal of a DBC message.
 *
 * @param startBit the least significant bit of a little-endian signal, the most significant of a big-endian one
 * @param line where the file defines it
 */
public record DbcSignal(
        String name,
        int startBit,
        int bits,
        boolean bigEndian,
        boolean signed,
        double factor,
        double offset,
        String unit,
        boolean multiplexed,
        long line) {

    /** The payload bits that the signal takes, or zero if it does not lie within a frame of that length. */
    public long mask(int frameLength) {
        if (bits < 1 || bits > Long.SIZE || startBit >= 8 * frameLength || shift() < 0) {
            return 0;
        }
        boolean fits = bigEndian ? Long.SIZE - shift() <= 8 * frameLength : startBit + bits <= 8 * frameLength;
        return fits ? place(-1) : 0;
    }

    /** The signal's bits within a payload. Empty for a value that it cannot hold. */
    public OptionalLong encode(double value) {
        double raw = Math.rint((value - offset) / factor);
        double span = Math.scalb(1.0, signed ? bits - 1 : bits);
        return raw >= (signed ? -span : 0) && raw < span ? OptionalLong.of(place((long) raw)) : OptionalLong.empty();
    }

    public double decode(long data) {
        long top = (bigEndian ? Long.reverseBytes(data) : data) >>> shift() << (Long.SIZE - bits);
        return (signed ? top >> (Long.SIZE - bits) : top >>> (Long.SIZE - bits)) * factor + offset;
    }

    private long place(long raw) {
        long placed = (raw & -1L >>> (Long.SIZE - bits)) << shift();
        return bigEndian ? Long.reverseBytes(placed) : placed;
    }

    /** Where the lowest bit lies, once the payload is read as one number in the signal's byte order. */
    private int shift() {
        return bigEndian ? 8 * (7 - startBit / 8) + startBit % 8 - (bits - 1) : startBit;
    }
}
