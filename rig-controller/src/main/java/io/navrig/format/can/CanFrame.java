package io.navrig.format.can;

/**
 * A classic data frame.
 *
 * @param data the payload with its first byte in the lowest bits
 */
public record CanFrame(int id, boolean extended, int length, long data) {
    public static final int MAX_LENGTH = 8;
    public static final int MAX_STANDARD_ID = 0x7ff;
    public static final int MAX_EXTENDED_ID = 0x1fff_ffff;
}
