package io.navrig.accel;

import static io.navrig.accel.BasebandLayout.*;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;

/** Turns the words of {@link BasebandSamples} into little-endian bytes. One thread at a time may use it. */
final class SamplePacker {
    private static final ValueLayout SHORTS = ValueLayout.JAVA_SHORT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);
    private static final ValueLayout INTS = ValueLayout.JAVA_INT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

    private final int samplesPerBlock;
    private final int bytesPerSample;
    private final short[] narrowed;

    SamplePacker(int[] ints, int maxCount) {
        samplesPerBlock = ints[SAMPLES];
        bytesPerSample = bytesPerSample(ints);
        narrowed = new short[maxCount];
    }

    byte[] newBlock() {
        return new byte[samplesPerBlock * bytesPerSample];
    }

    void pack(int[] words, int from, int count, byte[] block, int firstSample) {
        MemorySegment target = MemorySegment.ofArray(block);
        if (bytesPerSample == Integer.BYTES) {
            MemorySegment.copy(words, from, target, INTS, (long) firstSample * bytesPerSample, count);
        } else {
            narrow(words, from, count);
            MemorySegment.copy(narrowed, 0, target, SHORTS, (long) firstSample * bytesPerSample, count);
        }
    }

    private void narrow(int[] words, int from, int count) {
        for (int i = 0; i < count; i++) {
            narrowed[i] = (short) words[from + i];
        }
    }
}
