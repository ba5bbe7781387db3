package io.navrig.format.nmea;

import io.navrig.format.gnss.Checksums;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The sentence layer. */
public final class NmeaSentences {
    /**
     * Fields: PL, UTC time, horizontal protection level in metres, and A (usable) or V (alert). Or: LN, UTC time, and A
     * (sure of the lane) or V (ambiguous).
     */
    static final String PROTECTION_LEVEL = "PNRG";

    /** With the address, in the oldest version that has all that is read of them. */
    private static final Map<String, Integer> FIELD_COUNTS =
            Map.of("GGA", 13, "RMC", 12, "GNS", 12, "GLL", 7, "ZDA", 6, "PUBX", 14);

    private NmeaSentences() {}

    /** The whole sentence, with its checksum and line end. */
    public static byte[] wrap(String body) {
        byte[] bytes = body.getBytes(StandardCharsets.US_ASCII);
        return String.format(Locale.ROOT, "$%s*%02X\r\n", body, Checksums.xor(bytes, 0, bytes.length))
                .getBytes(StandardCharsets.US_ASCII);
    }

    /** Without a checksum, only this shows that a sentence was cut. */
    public static boolean lacksFields(List<String> fields) {
        return fields.size() < FIELD_COUNTS.getOrDefault(type(fields), 0);
    }

    /** Such as GGA, whatever the talker. Of u-blox's own sentences only 00 has a type here, PUBX. */
    static String type(List<String> fields) {
        String address = fields.getFirst();
        if ("PUBX".equals(address)) {
            return fields.size() > 1 && "00".equals(fields.get(1)) ? address : "";
        }
        return address.length() == 5 && address.charAt(0) != 'P' ? address.substring(2) : "";
    }
}
