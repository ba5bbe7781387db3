package io.navrig.format.sigmf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a SigMF dataset stores I and Q. */
public record SampleType(String name, Kind kind, ByteOrder order) {
    public enum Kind {
        I8,
        U8,
        I16,
        F32
    }

    static final String KNOWN = "ci8, cu8, ci16_le, ci16_be, cf32_le and cf32_be";
    private static final Pattern NAME = Pattern.compile("c(i8|u8|i16(?=_)|f32(?=_))(_le|_be)?");
    private static final float UNSIGNED_ZERO = 127.5f;

    static Optional<SampleType> named(String name) {
        Matcher parts = NAME.matcher(name);
        return parts.matches()
                ? Optional.of(new SampleType(
                        name,
                        Kind.valueOf(parts.group(1).toUpperCase(Locale.ROOT)),
                        "_be".equals(parts.group(2)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN))
                : Optional.empty();
    }

    public int bytesPerSample() {
        return switch (kind) {
            case I8, U8 -> 2;
            case I16 -> 4;
            case F32 -> 8;
        };
    }

    /** Fills the values, I and Q in turn, from the bytes. What is not a finite number reads as zero. */
    public void decode(byte[] bytes, float[] values) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(order);
        for (int i = 0; i < values.length; i++) {
            float value = switch (kind) {
                case I8 -> bytes[i];
                case U8 -> (bytes[i] & 0xff) - UNSIGNED_ZERO;
                case I16 -> in.getShort(2 * i);
                case F32 -> in.getFloat(4 * i);
            };
            values[i] = Float.isFinite(value) ? value : 0;
        }
    }
}
