package io.navrig.format.can;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ASCII protocol of serial CAN adapters. An instance finds frames in a stream. */
public final class Slcan {
    /** In the order of the S command's digit. */
    public static final List<Integer> BITRATES =
            List.of(10_000, 20_000, 50_000, 100_000, 125_000, 250_000, 500_000, 800_000, 1_000_000);
    /** An adapter's answer to a command or a frame that it would not take. */
    public static final byte REFUSAL = 7;

    private static final Pattern FRAME =
            Pattern.compile("(?:t([0-7]\\p{XDigit}{2})|T([01]\\p{XDigit}{7}))([0-8])(\\p{XDigit}*)");
    private static final int MAX_LINE_CHARS = 40;

    private final StringBuilder line = new StringBuilder();

    /** Closes the channel, in case an earlier run left it open, sets the bit rate and opens it. */
    public static List<byte[]> opening(int bitrate) {
        return List.of(closing(), ascii("S" + BITRATES.indexOf(bitrate)), ascii("O"));
    }

    public static byte[] closing() {
        return ascii("C");
    }

    public static byte[] encode(CanFrame frame) {
        HexFormat hex = HexFormat.of().withUpperCase();
        String id = frame.extended() ? "T" + hex.toHexDigits(frame.id()) : "t" + hex.toHexDigits(frame.id(), 3);
        return ascii(id
                + frame.length()
                + hex.toHexDigits(Long.reverseBytes(frame.data())).substring(0, 2 * frame.length()));
    }

    /** Passes on each data frame that these bytes complete. Commands and damaged lines are passed over. */
    public void accept(byte[] bytes, Consumer<CanFrame> frames) {
        for (byte next : bytes) {
            if (next == '\r' || next == '\n' || next == REFUSAL) {
                parse().ifPresent(frames);
                line.setLength(0);
            } else if (line.length() < MAX_LINE_CHARS) {
                line.append((char) (next & 0xff));
            }
        }
    }

    private Optional<CanFrame> parse() {
        Matcher parts = FRAME.matcher(line);
        if (!parts.matches()) {
            return Optional.empty();
        }
        int length = Integer.parseInt(parts.group(3));
        int spareDigits = parts.group(4).length() - 2 * length;
        // Four more digits are the adapter's time stamp.
        if (spareDigits != 0 && spareDigits != 4) {
            return Optional.empty();
        }
        long data = 0;
        for (int i = 0; i < length; i++) {
            data |= HexFormat.fromHexDigitsToLong(parts.group(4), 2 * i, 2 * i + 2) << (8 * i);
        }
        boolean extended = parts.group(2) != null;
        return Optional.of(
                new CanFrame(HexFormat.fromHexDigits(parts.group(extended ? 2 : 1)), extended, length, data));
    }

    private static byte[] ascii(String command) {
        return (command + "\r").getBytes(StandardCharsets.US_ASCII);
    }
}
