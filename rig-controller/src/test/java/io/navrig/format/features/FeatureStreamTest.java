package io.navrig.format.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.navrig.core.sample.StereoFrame;
import io.navrig.core.time.GpsTime;
import io.navrig.core.vehicle.StereoCamera;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class FeatureStreamTest {
    private static final StereoCamera CAMERA = new StereoCamera(718.5, 719, 607.25, 185.5, 0.5, 1241, 376);
    private static final StereoFrame FRAME = new StereoFrame(
            new GpsTime(1_451_520_000_000_000_000L), CAMERA, List.of(new StereoFrame.Feature(7, 100.5, 20.25, 90)));

    /** Packed by Python's struct and zlib from the table in docs/links.md. */
    private static final String PACKET =
            "a55b010100feff000060e0bfd5241400a0334400c0334400d01744008039430000003fd9047801070000000000c9420000a2410000b4426b31e022";

    @Test
    void aPacketIsAsDocumented() {
        assertThat(HexFormat.of().formatHex(FeatureStream.encode(FRAME))).isEqualTo(PACKET);
    }

    @Test
    void damageToAnyByteLosesOnlyThatPacketAndDelaysNoOther() {
        byte[] packet = HexFormat.of().parseHex(PACKET);
        for (int at = 0; at < packet.length; at++) {
            byte[] damaged = packet.clone();
            damaged[at] ^= 0x04;
            FeatureStream.Decoder decoder = new FeatureStream.Decoder();
            List<StereoFrame> frames = new ArrayList<>();

            decoder.accept(damaged, frames::add);
            decoder.accept(Arrays.copyOf(packet, at), frames::add);
            decoder.accept(Arrays.copyOfRange(packet, at, packet.length), frames::add);

            assertThat(frames).as("byte %d", at).containsExactly(FRAME);
        }
    }

    @Test
    void tooManyFeaturesAreRefused() {
        StereoFrame crowded = new StereoFrame(
                FRAME.time(),
                CAMERA,
                Collections.nCopies(
                        FeatureStream.MAX_FEATURES + 1, FRAME.features().getFirst()));

        assertThatThrownBy(() -> FeatureStream.encode(crowded)).hasMessageContaining("up to 4000 features");
    }
}
