package io.navrig.format.imu;

import io.navrig.format.PacketFinder;

/** The framing of Xsens's MT low-level protocol, and the MTData2 identifiers that navrig uses. */
final class Xbus implements PacketFinder.Framing {
    static final byte PREAMBLE = (byte) 0xfa;
    static final byte MASTER = (byte) 0xff;
    static final byte MT_DATA_2 = 0x36;

    static final int PACKET_COUNTER = 0x1020;
    static final int SAMPLE_TIME_FINE = 0x1060;
    static final int ACCELERATION = 0x4020;
    static final int ACCELERATION_HR = 0x4040;
    static final int RATE_OF_TURN = 0x8020;
    static final int RATE_OF_TURN_HR = 0x8040;
    /** SampleTimeFine counts at 10 kHz. */
    static final long TICK_NS = 100_000;

    private static final byte FIRST_DEVICE = 1;
    private static final int EXTENDED_LENGTH = 0xff;
    private static final int MAX_DATA_LENGTH = 2048;

    /** Where a packet's data starts. */
    static int dataStart(byte[] packet) {
        return (packet[3] & 0xff) == EXTENDED_LENGTH ? 6 : 4;
    }

    /** Of all bytes but the preamble. It is zero in a good packet. */
    static byte sum(byte[] packet) {
        int sum = 0;
        for (int i = 1; i < packet.length; i++) {
            sum += packet[i];
        }
        return (byte) sum;
    }

    @Override
    public int headerLength() {
        return 6;
    }

    @Override
    public int lengthAt(byte[] bytes, int start) {
        if (bytes[start] != PREAMBLE || (bytes[start + 1] != MASTER && bytes[start + 1] != FIRST_DEVICE)) {
            return NO_PACKET;
        }
        int length = bytes[start + 3] & 0xff;
        if (length != EXTENDED_LENGTH) {
            return length + 5;
        }
        int extended = (bytes[start + 4] & 0xff) << 8 | (bytes[start + 5] & 0xff);
        return extended <= MAX_DATA_LENGTH ? extended + 7 : NO_PACKET;
    }

    @Override
    public boolean isIntact(byte[] packet) {
        return sum(packet) == 0;
    }
}
