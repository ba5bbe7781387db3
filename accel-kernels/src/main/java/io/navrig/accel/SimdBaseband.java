package io.navrig.accel;

import static io.navrig.accel.BasebandLayout.*;
import static io.navrig.accel.Vectors.INTS;
import static io.navrig.accel.Vectors.WIDTH;
import static io.navrig.accel.Vectors.all;
import static io.navrig.accel.Vectors.load;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * {@link BasebandSamples} on vectors, for one thread. No lane looks anything up: a segment's chips are the bits of one
 * int, which each lane shifts by its own count, and its carrier is one phasor times the ray's fixed twist. The sums are
 * whole numbers in floats, which multiply faster than ints.
 */
final class SimdBaseband {
    /** So many segments are finished at a time, for their sums to stay in the first cache. */
    private static final int SEGMENTS = 32;

    private static final int TILE = SEGMENTS * SEGMENT;

    private final int[] ints;
    private final SamplePacker packer;
    private final int[] ramp = new int[SEGMENT];
    private final float[][] twists = new float[BasebandBank.MAX_RAYS][2 * SEGMENT];
    private final int[] dithers = new int[SEGMENTS];
    private final int[] windows = new int[SEGMENTS];
    private final int[] fractions = new int[SEGMENTS];
    private final float[] cosines = new float[SEGMENTS];
    private final float[] sines = new float[SEGMENTS];
    private final float[] sumsI = new float[TILE];
    private final float[] sumsQ = new float[TILE];
    private final int[] levelsI = new int[TILE];
    private final int[] levelsQ = new int[TILE];

    SimdBaseband(int[] ints) {
        this.ints = ints;
        packer = new SamplePacker(ints, TILE);
        Arrays.setAll(ramp, offset -> BasebandSamples.ramp(ints, offset));
    }

    byte[] block(int block) {
        int at = blockAt(block);
        for (int n = 0; n < ints[at + RAYS]; n++) {
            twist(ints[rayAt(at, n) + CARRIER_STEP], twists[n]);
        }
        byte[] bytes = packer.newBlock();
        for (int first = 0; first < ints[SAMPLES]; first += TILE) {
            int count = Math.min(TILE, ints[SAMPLES] - first);
            sum(at, first / SEGMENT, Math.ceilDiv(count, SEGMENT));
            levels(at, 2 * first, sumsI, levelsI);
            levels(at, 2 * first + 1, sumsQ, levelsQ);
            join(bytesPerSample(ints) * Byte.SIZE / 2);
            packer.pack(levelsI, 0, count, bytes, first);
        }
        return bytes;
    }

    private void twist(int step, float[] twist) {
        for (int offset = 0; offset < SEGMENT; offset++) {
            twist[offset] = BasebandSamples.cos(ints, offset * step, 1 << TWIST_BITS);
            twist[SEGMENT + offset] = BasebandSamples.sin(ints, offset * step, 1 << TWIST_BITS);
        }
    }

    private void sum(int at, int firstSegment, int segments) {
        Arrays.fill(sumsI, 0);
        Arrays.fill(sumsQ, 0);
        for (int s = 0; s < segments; s++) {
            dithers[s] = BasebandSamples.dither(ints, at, firstSegment + s);
        }
        for (int n = 0; n < ints[at + RAYS]; n++) {
            lookUpCode(rayAt(at, n), firstSegment, segments);
            lookUpCarrier(rayAt(at, n), firstSegment);
            for (int offset = 0; offset < SEGMENT; offset += WIDTH) {
                add(twists[n], offset);
            }
        }
    }

    private void lookUpCode(int ray, int firstSegment, int segments) {
        int code = CODES_AT + ints[ray + CODE] * CODE_WORDS;
        int edge = ints[ray + EDGE];
        for (int s = 0; s < segments; s++) {
            int phase = BasebandSamples.codePhase(ints, ray, firstSegment + s) + dithers[s];
            int chip = phase >> CHIP_BITS;
            long pair = (long) ints[code + (chip >> 5)] << 32 | Integer.toUnsignedLong(ints[code + (chip >> 5) + 1]);
            int inverted = (int) (0xffffffffL >> Math.max(0, Math.min(32, edge - chip)));
            windows[s] = (int) (pair << (chip & 31) >> 32) ^ inverted;
            fractions[s] = phase & CHIP_MASK;
        }
    }

    private void lookUpCarrier(int ray, int firstSegment) {
        int step = SEGMENT * ints[ray + CARRIER_STEP];
        int phase = ints[ray + CARRIER_PHASE] + firstSegment * step;
        int amplitude = ints[ray + AMPLITUDE];
        for (int s = 0; s < SEGMENTS; s++, phase += step) {
            cosines[s] = BasebandSamples.cos(ints, phase, amplitude);
            sines[s] = BasebandSamples.sin(ints, phase, amplitude);
        }
    }

    /** Adds a ray to the vector at this offset in each segment, so that its twist stays in registers. */
    private void add(float[] twist, int offset) {
        IntVector chipsOn = load(ramp, offset);
        FloatVector twistCos = load(twist, offset);
        FloatVector twistSin = load(twist, SEGMENT + offset);
        FloatVector minusTwistSin = twistSin.neg();
        for (int s = 0; s < SEGMENTS; s++) {
            IntVector signs = IntVector.broadcast(INTS, windows[s])
                    .lanewise(LSHL, chipsOn.add(fractions[s]).lanewise(LSHR, CHIP_BITS))
                    .and(Integer.MIN_VALUE);
            FloatVector cos =
                    all(cosines[s]).reinterpretAsInts().lanewise(XOR, signs).reinterpretAsFloats();
            FloatVector sin =
                    all(sines[s]).reinterpretAsInts().lanewise(XOR, signs).reinterpretAsFloats();
            int i = s * SEGMENT + offset;
            cos.fma(twistCos, sin.fma(minusTwistSin, load(sumsI, i))).intoArray(sumsI, i);
            sin.fma(twistCos, cos.fma(twistSin, load(sumsQ, i))).intoArray(sumsQ, i);
        }
    }

    private void levels(int at, int firstIndex, float[] sums, int[] levels) {
        randomBits(ints[at + COUNTER_KEY] + firstIndex, ints[at + MIXING_KEY], levels);
        noise(ints[at + NOISE_GAIN], levels);
        round(ints[at + SHIFT], ints[BITS], sums, levels);
    }

    private static void randomBits(int firstCounter, int mixingKey, int[] bits) {
        IntVector everyOther = Vectors.LANE_INDEX.add(Vectors.LANE_INDEX);
        for (int i = 0; i < TILE; i += WIDTH) {
            IntVector h = everyOther.add(firstCounter + 2 * i);
            h = h.lanewise(XOR, h.lanewise(LSHR, 16)).mul(FloatMath.HASH_1).add(mixingKey);
            h = h.lanewise(XOR, h.lanewise(LSHR, 15)).mul(FloatMath.HASH_2);
            h.lanewise(XOR, h.lanewise(LSHR, 16)).intoArray(bits, i);
        }
    }

    private static void noise(int gain, int[] values) {
        for (int i = 0; i < TILE; i += WIDTH) {
            IntVector h = load(values, i);
            IntVector pairs = h.and(BasebandSamples.ALTERNATE_BYTES)
                    .add(h.lanewise(LSHR, 8).and(BasebandSamples.ALTERNATE_BYTES));
            IntVector centred = pairs.and(0xffff).add(pairs.lanewise(LSHR, 16)).sub(BasebandSamples.MEAN_OF_BYTES);
            centred.mul(centred)
                    .add(BasebandSamples.CUBIC)
                    .mul(centred)
                    .lanewise(ASHR, 16)
                    .mul(gain)
                    .lanewise(ASHR, BasebandSamples.NOISE_GAIN_BITS)
                    .intoArray(values, i);
        }
    }

    private static void round(int shift, int bits, float[] sums, int[] values) {
        int dropped = SUM_BITS - bits;
        int limit = (1 << (bits - 1)) - 1;
        for (int i = 0; i < TILE; i += WIDTH) {
            Vectors.toInts(load(sums, i))
                    .lanewise(ASHR, shift)
                    .add(load(values, i))
                    .add(1 << (dropped - 1))
                    .lanewise(ASHR, dropped)
                    .min(limit)
                    .max(-limit)
                    .intoArray(values, i);
        }
    }

    /** Leaves the words where the levels of I were. */
    private void join(int width) {
        for (int i = 0; i < TILE; i += WIDTH) {
            load(levelsI, i)
                    .and((1 << width) - 1)
                    .or(load(levelsQ, i).lanewise(LSHL, width))
                    .intoArray(levelsI, i);
        }
    }
}
