package io.navrig.protocol;

import io.navrig.core.sample.CanFrame;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.HexFormat;

/** An identifier as a rig file writes it: 0x and hex digits. Eight digits, or a value above 0x7FF, make it extended. */
public record CanId(int value, boolean extended) {
    private static final int EXTENDED_DIGITS = 8;

    static boolean looksLikeOne(String text) {
        return text.startsWith("0x") || text.startsWith("0X");
    }

    public static CanId parse(String text, Setting where) {
        if (!text.matches("0[xX]\\p{XDigit}{1,8}")
                || Long.parseLong(text.substring(2), 16) > CanFrame.MAX_EXTENDED_ID) {
            throw where.error(Wording.quote(text) + " is not an identifier such as 0x0B4 or 0x18FEF31C");
        }
        int value = Integer.parseInt(text.substring(2), 16);
        return new CanId(value, value > CanFrame.MAX_STANDARD_ID || text.length() == 2 + EXTENDED_DIGITS);
    }

    public static CanId of(CanFrame frame) {
        return new CanId(frame.id(), frame.extended());
    }

    @Override
    public String toString() {
        return "0x" + HexFormat.of().withUpperCase().toHexDigits(value, extended ? EXTENDED_DIGITS : 3);
    }
}
