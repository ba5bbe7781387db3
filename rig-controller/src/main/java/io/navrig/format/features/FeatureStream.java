package io.navrig.format.features;

import io.navrig.core.sample.StereoFrame;
import io.navrig.core.time.GpsTime;
import io.navrig.core.vehicle.StereoCamera;
import io.navrig.format.PacketFinder;
import io.navrig.input.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32;

/** navrig's own stream of stereo feature tracks, a packet for each pair of images, as docs/links.md lays it out. */
public final class FeatureStream {
    public static final int MAX_FEATURES = 4000;

    private static final byte[] START = {(byte) 0xa5, 0x5b, 1};
    private static final int PREFIX_LENGTH = START.length + 2 * Short.BYTES;
    private static final int EMPTY_LENGTH =
            PREFIX_LENGTH + Long.BYTES + 5 * Float.BYTES + 2 * Short.BYTES + Integer.BYTES;
    private static final int FEATURE_LENGTH = Integer.BYTES + 3 * Float.BYTES;

    private FeatureStream() {}

    public static byte[] encode(StereoFrame frame) {
        int count = frame.features().size();
        if (count > MAX_FEATURES) {
            throw new InputException(
                    "a link carries up to " + MAX_FEATURES + " features for a pair of images, not " + count);
        }
        byte[] bytes = new byte[EMPTY_LENGTH + count * FEATURE_LENGTH];
        StereoCamera camera = frame.camera();
        ByteBuffer packet = littleEndian(bytes)
                .put(START)
                .putShort((short) count)
                .putShort((short) ~count)
                .putLong(frame.time().nanosSinceGpsEpoch())
                .putFloat((float) camera.focalUPx())
                .putFloat((float) camera.focalVPx())
                .putFloat((float) camera.centreUPx())
                .putFloat((float) camera.centreVPx())
                .putFloat((float) camera.baselineM())
                .putShort((short) camera.widthPx())
                .putShort((short) camera.heightPx());
        for (StereoFrame.Feature feature : frame.features()) {
            packet.putInt(feature.track())
                    .putFloat((float) feature.leftUPx())
                    .putFloat((float) feature.vPx())
                    .putFloat((float) feature.rightUPx());
        }
        packet.putInt(crc(bytes));
        return bytes;
    }

    private static StereoFrame decode(byte[] packet) {
        ByteBuffer fields = littleEndian(packet).position(PREFIX_LENGTH);
        GpsTime time = new GpsTime(fields.getLong());
        StereoCamera camera = new StereoCamera(
                fields.getFloat(),
                fields.getFloat(),
                fields.getFloat(),
                fields.getFloat(),
                fields.getFloat(),
                Short.toUnsignedInt(fields.getShort()),
                Short.toUnsignedInt(fields.getShort()));
        List<StereoFrame.Feature> features = new ArrayList<>();
        while (fields.remaining() > Integer.BYTES) {
            features.add(
                    new StereoFrame.Feature(fields.getInt(), fields.getFloat(), fields.getFloat(), fields.getFloat()));
        }
        return new StereoFrame(time, camera, features);
    }

    /** What the last four bytes should hold. */
    public static int crc(byte[] packet) {
        CRC32 crc = new CRC32();
        crc.update(packet, 0, packet.length - Integer.BYTES);
        return (int) crc.getValue();
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Takes bytes in chunks of any size, and passes over damaged packets. */
    public static final class Decoder {
        private final PacketFinder finder = new PacketFinder(new Frames());

        public void accept(byte[] bytes, Consumer<StereoFrame> frames) {
            finder.accept(bytes, packet -> frames.accept(decode(packet)));
        }
    }

    private static final class Frames implements PacketFinder.Framing {
        @Override
        public int headerLength() {
            return PREFIX_LENGTH;
        }

        /** The count is sent twice, since a damaged one would hold back the packets that follow. */
        @Override
        public int lengthAt(byte[] bytes, int start) {
            ByteBuffer fields = littleEndian(bytes).position(start + START.length);
            int count = fields.getShort();
            boolean isStart = Arrays.equals(bytes, start, start + START.length, START, 0, START.length)
                    && fields.getShort() == ~count;
            return isStart && count >= 0 && count <= MAX_FEATURES ? EMPTY_LENGTH + count * FEATURE_LENGTH : NO_PACKET;
        }

        @Override
        public boolean isIntact(byte[] packet) {
            return littleEndian(packet).getInt(packet.length - Integer.BYTES) == crc(packet);
        }
    }
}
