package io.navrig.format.rtcm;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The transport layer: preamble, length, payload and CRC-24Q. An instance finds frames in a stream. */
final class RtcmFrames {
    static final int MAX_PAYLOAD_BYTES = 1023;

    private static final byte PREAMBLE = (byte) 0xd3;
    private static final int HEADER_BYTES = 3;
    private static final int CRC_BYTES = 3;
    private static final int CRC_POLYNOMIAL = 0x1864cfb;

    private byte[] pending = new byte[0];
    private long skippedBytes;

    static byte[] wrap(byte[] payload) {
        ByteBuffer frame = ByteBuffer.allocate(HEADER_BYTES + payload.length + CRC_BYTES);
        frame.put(PREAMBLE).putShort((short) payload.length).put(payload);
        int crc = crc(frame.array(), 0, frame.position());
        return frame.put((byte) (crc >> 16)).putShort((short) crc).array();
    }

    /** The payloads that these bytes complete. After damage, the search resumes one byte past the false start. */
    List<byte[]> accept(byte[] bytes) {
        byte[] data = ByteBuffer.allocate(pending.length + bytes.length)
                .put(pending)
                .put(bytes)
                .array();
        List<byte[]> payloads = new ArrayList<>();
        int start = 0;
        while (data.length - start >= HEADER_BYTES) {
            int length = (data[start + 1] & 0xff) << 8 | (data[start + 2] & 0xff);
            int end = start + HEADER_BYTES + length + CRC_BYTES;
            boolean plausible = data[start] == PREAMBLE && length <= MAX_PAYLOAD_BYTES;
            if (plausible && end > data.length) {
                break;
            }
            if (plausible && crc(data, start, end) == 0) {
                payloads.add(Arrays.copyOfRange(data, start + HEADER_BYTES, end - CRC_BYTES));
                start = end;
            } else {
                start++;
                skippedBytes++;
            }
        }
        pending = Arrays.copyOfRange(data, start, data.length);
        return payloads;
    }

    long skippedBytes() {
        return skippedBytes;
    }

    private static int crc(byte[] data, int from, int to) {
        int crc = 0;
        for (int i = from; i < to; i++) {
            crc ^= (data[i] & 0xff) << 16;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc & 0x800000) != 0 ? crc << 1 ^ CRC_POLYNOMIAL : crc << 1;
            }
        }
        return crc;
    }
}
