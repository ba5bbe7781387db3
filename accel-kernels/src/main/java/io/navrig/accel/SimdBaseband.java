package io.navrig.accel;

import static io.navrig.accel.BasebandLayout.*;
import static io.navrig.accel.BasebandSamples.HALF_UNIT;
import static io.navrig.accel.Vectors.INTS;
import static io.navrig.accel.Vectors.WIDTH;
import static io.navrig.accel.Vectors.load;
import static io.navrig.accel.Vectors.signed;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2S;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link BasebandSamples} on vectors, a segment at a time, for one thread. No lane looks anything up by itself: a ray
 * costs a load, two shifts, an inversion and an addition for each vector.
 */
final class SimdBaseband {
    private static final int GROUPS = SEGMENT / GROUP;
    /** Slow rays are added so many at a time, since storing the sums costs more than a ray does. */
    private static final int QUEUE = 4;

    private static final VectorSpecies<Short> SHORTS =
            VectorShape.forBitSize(WIDTH * Short.SIZE).withLanes(short.class);

    private final int[] ints;
    /** For each ray, the cosines and then the sines of how far its carrier turns within a segment. */
    private final int[][] twists = new int[BasebandBank.MAX_RAYS][0];

    private final int[] phasors = new int[SEGMENT];
    private final int[] sums = new int[SEGMENT];
    private final int[] signs = new int[2 * GROUP];
    private final int[] levelsI = new int[SEGMENT];
    private final byte[] lastSegment = new byte[4 * SEGMENT];
    private final int[] queuedPhasors = new int[QUEUE * GROUPS];
    private final int[] queuedEntries = new int[QUEUE];
    private final int[] queuedRows = new int[QUEUE];
    private int queued;

    SimdBaseband(int[] ints) {
        this.ints = ints;
    }

    byte[] block(int block) {
        int at = blockAt(block);
        for (int n = 0; n < ints[at + RAYS]; n++) {
            twist(rayAt(at, n), n);
        }
        int segmentBytes = SEGMENT * bytesPerSample(ints);
        byte[] bytes = new byte[ints[SAMPLES] * bytesPerSample(ints)];
        for (int first = 0; first < bytes.length; first += segmentBytes) {
            segment(at, first / segmentBytes);
            if (first + segmentBytes <= bytes.length) {
                join(bytes, first);
            } else {
                join(lastSegment, 0);
                System.arraycopy(lastSegment, 0, bytes, first, bytes.length - first);
            }
        }
        return bytes;
    }

    private void twist(int ray, int n) {
        int count = SEGMENT >> ints[ray + HOLD_BITS];
        int step = ints[ray + CARRIER_STEP] << ints[ray + HOLD_BITS];
        if (twists[n].length != 2 * count) {
            twists[n] = new int[2 * count];
        }
        for (int i = 0; i < count; i++) {
            twists[n][i] = BasebandSamples.cos(ints, i * step, 1 << COSINE_BITS);
            twists[n][count + i] = BasebandSamples.sin(ints, i * step, 1 << COSINE_BITS);
        }
    }

    private void segment(int at, int segment) {
        Arrays.fill(sums, 0);
        int dither = BasebandSamples.dither(ints, at, segment);
        for (int n = 0; n < ints[at + RAYS]; n++) {
            ray(rayAt(at, n), segment, dither, twists[n]);
        }
        if (queued > 0) {
            flushSlow();
        }
        int key = BasebandSamples.noiseKey(ints, at, segment);
        for (int i = 0; i < 2 * GROUP; i += WIDTH) {
            drawSigns(key, i);
        }
        levels(at, 16, BasebandSamples.normalsAt(key, 0), 0, levelsI);
        levels(at, 0, BasebandSamples.normalsAt(key, 1), GROUP, sums);
    }

    private void drawSigns(int key, int from) {
        IntVector h = Vectors.LANE_INDEX.add(key + from);
        h = h.lanewise(XOR, h.lanewise(LSHR, 16)).mul(FloatMath.HASH_1);
        h = h.lanewise(XOR, h.lanewise(LSHR, 15)).mul(FloatMath.HASH_2);
        h.lanewise(XOR, h.lanewise(LSHR, 16)).intoArray(signs, from);
    }

    private void ray(int ray, int segment, int dither, int[] twist) {
        int fraction = BasebandSamples.fraction(ints, ray, segment) + dither;
        int entries = BasebandSamples.entriesAt(ints, ray, segment, fraction);
        int row = BasebandSamples.row(fraction);
        int phase = BasebandSamples.carrierPhase(ints, ray, segment);
        int edge = ints[ray + EDGE] - segment * SEGMENT;
        turn(
                BasebandSamples.cos(ints, phase, ints[ray + AMPLITUDE]),
                BasebandSamples.sin(ints, phase, ints[ray + AMPLITUDE]),
                (edge - 1) >> 31,
                twist);
        if (edge > 0 && edge < SEGMENT) {
            invertFrom(edge, ints[ray + HOLD_BITS], entries, row);
        }
        if (ints[ray + HOLD_BITS] == 0) {
            addFast(entries, row);
        } else {
            queueSlow(entries, row);
        }
    }

    private void turn(int cos, int sin, int inversion, int[] twist) {
        int count = twist.length / 2;
        for (int i = 0; i < count; i += WIDTH) {
            IntVector twistCos = load(twist, i);
            IntVector twistSin = load(twist, count + i);
            IntVector real = twistCos.mul(cos).sub(twistSin.mul(sin)).add(HALF_UNIT);
            IntVector imaginary = twistCos.mul(sin).add(twistSin.mul(cos)).add(HALF_UNIT);
            real.lanewise(ASHR, COSINE_BITS)
                    .add(imaginary.lanewise(ASHR, COSINE_BITS).lanewise(LSHL, 16))
                    .lanewise(XOR, inversion)
                    .intoArray(phasors, i);
        }
    }

    /** Inverts the phasors after the edge, and makes up for the one that is held across it. */
    private void invertFrom(int edge, int holdBits, int entries, int row) {
        int firstWhole = Math.ceilDiv(edge, 1 << holdBits);
        for (int i = edge; i < firstWhole << holdBits; i++) {
            int uninverted = phasors[i >> holdBits] ^ ((ints[entries + i] << row) >> 31);
            sums[i] += ~uninverted - uninverted;
        }
        for (int i = firstWhole; i < SEGMENT >> holdBits; i++) {
            phasors[i] = ~phasors[i];
        }
    }

    private void queueSlow(int entries, int row) {
        System.arraycopy(phasors, 0, queuedPhasors, queued * GROUPS, GROUPS);
        queuedEntries[queued] = entries;
        queuedRows[queued] = row;
        queued++;
        if (queued == QUEUE) {
            flushSlow();
        }
    }

    /** An empty place in the queue gets no phasor and no code, and so adds nothing. */
    private void flushSlow() {
        Arrays.fill(queuedPhasors, queued * GROUPS, QUEUE * GROUPS, 0);
        Arrays.fill(queuedEntries, queued, QUEUE, codeAt(ints, 0));
        for (int lane = 0; lane < GROUP; lane += WIDTH) {
            addSlow(lane);
        }
        queued = 0;
    }

    private void addSlow(int lane) {
        int entries0 = queuedEntries[0] + lane;
        int entries1 = queuedEntries[1] + lane;
        int entries2 = queuedEntries[2] + lane;
        int entries3 = queuedEntries[3] + lane;
        IntVector row0 = IntVector.broadcast(INTS, queuedRows[0]);
        IntVector row1 = IntVector.broadcast(INTS, queuedRows[1]);
        IntVector row2 = IntVector.broadcast(INTS, queuedRows[2]);
        IntVector row3 = IntVector.broadcast(INTS, queuedRows[3]);
        int[] held = queuedPhasors;
        for (int group = 0; group < GROUPS; group++) {
            int i = group * GROUP;
            load(sums, lane + i)
                    .add(signed(load(ints, entries0 + i), row0, held[group]))
                    .add(signed(load(ints, entries1 + i), row1, held[GROUPS + group]))
                    .add(signed(load(ints, entries2 + i), row2, held[2 * GROUPS + group]))
                    .add(signed(load(ints, entries3 + i), row3, held[3 * GROUPS + group]))
                    .intoArray(sums, lane + i);
        }
    }

    private void addFast(int entries, int row) {
        IntVector rows = IntVector.broadcast(INTS, row);
        for (int i = 0; i < SEGMENT; i += WIDTH) {
            load(ints, entries + i)
                    .lanewise(LSHL, rows)
                    .lanewise(ASHR, 31)
                    .lanewise(XOR, load(phasors, i))
                    .add(load(sums, i))
                    .intoArray(sums, i);
        }
    }

    /** Of I or of Q, whichever the lift brings to the top of the sums. */
    private void levels(int at, int lift, int normals, int signsAt, int[] levels) {
        int shift = ints[at + SHIFT];
        int gain = ints[at + NOISE_GAIN];
        int dropped = SUM_BITS - ints[BITS];
        int limit = (1 << (ints[BITS] - 1)) - 1;
        for (int lane = 0; lane < GROUP; lane += WIDTH) {
            IntVector bits = load(signs, signsAt + lane);
            for (int group = 0; group < GROUPS; group++) {
                int i = group * GROUP + lane;
                load(ints, normals + i)
                        .mul(gain)
                        .lanewise(XOR, bits.lanewise(LSHL, group).lanewise(ASHR, 31))
                        .add(load(sums, i).lanewise(LSHL, lift).lanewise(ASHR, shift))
                        .add(1 << (dropped - 1))
                        .lanewise(ASHR, dropped)
                        .min(limit)
                        .max(-limit)
                        .intoArray(levels, i);
            }
        }
    }

    private void join(byte[] bytes, int at) {
        if (width(ints) == Byte.SIZE) {
            joinNarrow(bytes, at);
        } else {
            joinWide(bytes, at);
        }
    }

    /** Vectors are little-endian on every machine. */
    private void joinWide(byte[] bytes, int at) {
        for (int i = 0; i < SEGMENT; i += WIDTH) {
            load(levelsI, i)
                    .and(0xffff)
                    .or(load(sums, i).lanewise(LSHL, 16))
                    .reinterpretAsBytes()
                    .intoArray(bytes, at + 4 * i);
        }
    }

    private void joinNarrow(byte[] bytes, int at) {
        for (int i = 0; i < SEGMENT; i += WIDTH) {
            load(levelsI, i)
                    .and(0xff)
                    .or(load(sums, i).lanewise(LSHL, 8))
                    .convertShape(I2S, SHORTS, 0)
                    .reinterpretAsBytes()
                    .intoArray(bytes, at + 2 * i);
        }
    }
}
