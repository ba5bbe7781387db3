package io.navrig.format.imu;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.time.GpsTime;
import io.navrig.format.Crc;
import io.navrig.format.PacketFinder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** navrig's own IMU stream, whose packets of 40 bytes are laid out in docs/imu.md. An instance numbers those it writes. */
public final class ImuStream {
    private static final byte[] START = {(byte) 0xa5, 0x5a, 1};
    private static final int LENGTH = 40;
    private static final int CHECKED_LENGTH = LENGTH - Short.BYTES;
    private static final byte OWN_CLOCK = 0;
    private static final byte GPS_CLOCK = 1;

    private short sequence;

    public byte[] encode(ImuSample sample) {
        byte[] bytes = new byte[LENGTH];
        ByteBuffer packet = littleEndian(bytes)
                .put(START)
                .put(GPS_CLOCK)
                .putShort(sequence++)
                .putLong(sample.time().nanosSinceGpsEpoch());
        for (Vec3 axes : List.of(sample.specificForceFrdMps2(), sample.angularRateFrdRadS())) {
            packet.putFloat((float) axes.x()).putFloat((float) axes.y()).putFloat((float) axes.z());
        }
        packet.putShort(crc(bytes));
        return bytes;
    }

    private static short crc(byte[] packet) {
        return (short) Crc.CRC16.of(Arrays.copyOf(packet, CHECKED_LENGTH));
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    public static final class Decoder extends ImuDecoder {
        private long lastNs;

        public Decoder() {
            super(new Frames());
        }

        @Override
        void read(byte[] packet, GpsTime arrival, Consumer<ImuSample> samples) {
            ByteBuffer fields = littleEndian(packet).position(START.length);
            byte clock = fields.get();
            if (!advances(Short.toUnsignedInt(fields.getShort()))) {
                return;
            }
            long timeNs = fields.getLong();
            if (timeNs < 0 || (clock != GPS_CLOCK && clock != OWN_CLOCK)) {
                countSenseless();
                return;
            }
            GpsTime time = clock == GPS_CLOCK ? new GpsTime(timeNs) : date((timeNs - lastNs) / 1e9, arrival);
            lastNs = timeNs;
            deliver(time, vector(fields), vector(fields), samples);
        }

        private static Vec3 vector(ByteBuffer fields) {
            return new Vec3(fields.getFloat(), fields.getFloat(), fields.getFloat());
        }
    }

    private static final class Frames implements PacketFinder.Framing {
        @Override
        public int headerLength() {
            return START.length;
        }

        @Override
        public int lengthAt(byte[] bytes, int start) {
            return Arrays.equals(bytes, start, start + START.length, START, 0, START.length) ? LENGTH : NO_PACKET;
        }

        @Override
        public boolean isIntact(byte[] packet) {
            return littleEndian(packet).getShort(CHECKED_LENGTH) == crc(packet);
        }
    }
}
