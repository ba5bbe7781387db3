package io.navrig.accel;

import static io.navrig.accel.BasebandLayout.*;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Turns the words of {@link BasebandSamples} into little-endian bytes. */
final class SamplePacker {
    private SamplePacker() {}

    static byte[] block(int[] ints, int[] words, int from) {
        ByteBuffer bytes =
                ByteBuffer.allocate(ints[SAMPLES] * bytesPerSample(ints)).order(ByteOrder.LITTLE_ENDIAN);
        if (bytesPerSample(ints) == Integer.BYTES) {
            bytes.asIntBuffer().put(words, from, ints[SAMPLES]);
        } else {
            for (int i = 0; i < ints[SAMPLES]; i++) {
                bytes.putShort((short) words[from + i]);
            }
        }
        return bytes.array();
    }
}
