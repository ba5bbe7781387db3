package io.navrig.format.ubx;

import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Correction;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.PlacedRange;
import io.navrig.core.sample.RangeEpoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.format.gnss.Framer;
import io.navrig.format.gnss.Piece;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * navrig's own message for ranges that come with their satellites' positions, which no receiver's format can carry. It
 * has UBX's framing under a class that u-blox does not use, and is laid out in docs/receiver-formats.md.
 */
public final class RangeFrames {
    private static final int TYPE = 0x4e52;
    private static final int HEAD_BYTES = Long.BYTES + 1;
    private static final int NAME_BYTES = 3;
    private static final int RANGE_BYTES = NAME_BYTES + 9 * Double.BYTES;
    private static final int MAX_RANGES = (Framer.MAX_UBX_PAYLOAD_BYTES - HEAD_BYTES) / RANGE_BYTES;

    /** By their bits, from the lowest. */
    private static final List<Correction> CORRECTIONS =
            List.of(Correction.EARTH_ROTATION, Correction.TROPOSPHERE, Correction.IONOSPHERE);

    private final Framer framer = Framer.ofLink();

    /** Empty for a sample of another kind. */
    public static Optional<byte[]> encode(Sample sample, Consumer<String> notices) {
        if (!(sample instanceof RangeEpoch epoch)) {
            return Optional.empty();
        }
        if (epoch.ranges().size() > MAX_RANGES) {
            notices.accept("only the first " + MAX_RANGES + " ranges of an epoch are sent");
        }
        List<PlacedRange> ranges = epoch.ranges().stream().limit(MAX_RANGES).toList();
        ByteBuffer payload = ByteBuffer.allocate(HEAD_BYTES + RANGE_BYTES * ranges.size())
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(epoch.time().nanosSinceGpsEpoch())
                .put((byte) epoch.corrected().stream()
                        .mapToInt(correction -> 1 << CORRECTIONS.indexOf(correction))
                        .sum());
        for (PlacedRange range : ranges) {
            payload.put(range.satellite().toString().getBytes(StandardCharsets.US_ASCII), 0, NAME_BYTES);
            for (Vec3 vector : List.of(range.positionEcefM(), range.velocityEcefMps())) {
                payload.putDouble(vector.x()).putDouble(vector.y()).putDouble(vector.z());
            }
            payload.putDouble(range.pseudorangeM()).putDouble(range.rateMps()).putDouble(range.cn0DbHz());
        }
        return Optional.of(UbxFrames.wrap(TYPE, payload));
    }

    /** Takes bytes in chunks of any size. */
    public void accept(byte[] bytes, Consumer<Sample> samples) {
        framer.accept(bytes, piece -> {
            if (piece.kind() == Piece.Kind.UBX
                    && piece.ubxType() == TYPE
                    && piece.ubxPayload().limit() % RANGE_BYTES == HEAD_BYTES) {
                samples.accept(epoch(piece.ubxPayload()));
            }
        });
    }

    private static RangeEpoch epoch(ByteBuffer payload) {
        GpsTime time = new GpsTime(payload.getLong());
        int bits = payload.get();
        List<PlacedRange> ranges = new ArrayList<>();
        while (payload.hasRemaining()) {
            byte[] name = new byte[NAME_BYTES];
            payload.get(name);
            Vec3 positionM = vector(payload);
            Vec3 velocityMps = vector(payload);
            Vec3 measured = vector(payload);
            Satellite.parse(new String(name, StandardCharsets.US_ASCII))
                    .ifPresent(satellite -> ranges.add(new PlacedRange(
                            satellite, positionM, velocityMps, measured.x(), measured.y(), measured.z())));
        }
        return new RangeEpoch(
                time,
                ranges,
                CORRECTIONS.stream()
                        .filter(correction -> (bits >> CORRECTIONS.indexOf(correction) & 1) == 1)
                        .collect(Collectors.toSet()));
    }

    private static Vec3 vector(ByteBuffer payload) {
        return new Vec3(payload.getDouble(), payload.getDouble(), payload.getDouble());
    }
}
