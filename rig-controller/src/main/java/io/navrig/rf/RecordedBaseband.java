package io.navrig.rf;

import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.RecordedSignal;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.SignalFile;
import io.navrig.format.sigmf.SigmfFile;
import io.navrig.input.InputException;
import io.navrig.input.Source;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Recorded samples in a radio's format. They pass unchanged where they can; otherwise they are scaled, tuned to L1 or
 * buried in noise. Noise takes the place of the signal that it buries, so the level stays, as behind a receiver's AGC.
 */
public final class RecordedBaseband implements Source<IqBlock> {
    /** The level is taken from this many places in the file, since a recording may open with silence. */
    private static final int LEVEL_PROBES = 16;
    /** Of full scale, for I and for Q. Gaussian noise at this level is hardly ever clipped. */
    private static final double TARGET_RMS = 0.25;

    private static final double LOUDEST_UNSCALED_RMS = 0.5;
    /** A radio that takes 16 bits converts only the upper 12, and a signal of under one such step would be lost. */
    private static final int CONVERTER_BITS = 12;

    private final Source<RecordedSignal> wanted;
    private final SigmfFile file;
    private final GpsTime first;
    private final IqFormat format;
    private final SplittableRandom noise;
    private final FileChannel data;
    private final float[] values;
    private final double offsetTurnsPerSample;
    private final double gain;
    private final boolean passesUnchanged;

    /** The format has the file's rate. */
    public RecordedBaseband(Source<Sample> faulted, SignalFile recording, IqFormat format, long seed) {
        wanted = faulted.flatMap(sample -> sample instanceof RecordedSignal signal ? List.of(signal) : List.of());
        file = recording.sigmf();
        first = recording.first();
        this.format = format;
        noise = new SplittableRandom(seed);
        values = new float[2 * format.samplesPerBlock()];
        offsetTurnsPerSample = (file.centreHz() - Signal.L1_CA.frequencyHz()) / file.samplesPerS();
        try {
            data = FileChannel.open(file.data());
        } catch (IOException e) {
            throw InputException.unreadable(file.data(), e);
        }
        double rms = level();
        boolean suits = file.type().name().equals(format.depth() == IqFormat.Depth.INT8 ? "ci8" : "ci16_le")
                && rms <= LOUDEST_UNSCALED_RMS * fullScale()
                && rms >= 1 << Math.max(0, format.depth().bits() - CONVERTER_BITS);
        gain = suits ? 1 : TARGET_RMS * fullScale() / rms;
        // A word can hold more than 12 bits, and a peak beyond them would wrap round in the radio.
        passesUnchanged = suits && offsetTurnsPerSample == 0 && format.depth() != IqFormat.Depth.INT12;
    }

    @Override
    public @Nullable IqBlock next() {
        RecordedSignal signal = wanted.next();
        if (signal == null) {
            return null;
        }
        long block = Math.round((double) signal.time().nanosSince(first) / AntennaEpoch.INTERVAL_NS);
        byte[] bytes = read(block);
        if (!passesUnchanged || signal.lossDb() > 0) {
            double rms = decode(bytes);
            tune(block);
            bytes = encode(Math.pow(10, -signal.lossDb() / 20), rms);
        }
        return new IqBlock(signal.time(), bytes, List.of());
    }

    @Override
    public void close() {
        try (wanted) {
            data.close();
        } catch (IOException e) {
            throw InputException.unreadable(file.data(), e);
        }
    }

    /** A device must not be blamed for finding nothing in a file that holds nothing. */
    private double level() {
        try {
            return LongStream.range(0, LEVEL_PROBES)
                    .mapToDouble(probe -> decode(read(probe * file.blocks() / LEVEL_PROBES)))
                    .filter(rms -> rms > 0)
                    .max()
                    .orElseThrow(() -> new InputException(
                            file.data(),
                            "it holds no signal: the samples are zero at all " + LEVEL_PROBES + " places tried"));
        } catch (InputException e) {
            close();
            throw e;
        }
    }

    private int fullScale() {
        return (1 << (format.depth().bits() - 1)) - 1;
    }

    private byte[] read(long block) {
        ByteBuffer bytes = ByteBuffer.allocate(file.bytesPerBlock());
        try {
            while (bytes.hasRemaining()) {
                if (data.read(bytes, block * bytes.capacity() + bytes.position()) < 0) {
                    throw new InputException(file.data(), "the file has become shorter since the run began");
                }
            }
        } catch (IOException e) {
            throw InputException.unreadable(file.data(), e);
        }
        return bytes.array();
    }

    /** Returns the root mean square of I and of Q. */
    private double decode(byte[] bytes) {
        file.type().decode(bytes, values);
        double sum = 0;
        for (float value : values) {
            sum += (double) value * value;
        }
        return Math.sqrt(sum / values.length);
    }

    /** In a recording centred above L1, the signal lies that far below zero. */
    private void tune(long block) {
        double startRad = 2 * Math.PI * (offsetTurnsPerSample * format.samplesPerBlock() % 1 * block % 1);
        double cos = Math.cos(startRad);
        double sin = Math.sin(startRad);
        double stepCos = Math.cos(2 * Math.PI * offsetTurnsPerSample);
        double stepSin = Math.sin(2 * Math.PI * offsetTurnsPerSample);
        for (int i = 0; i < values.length && offsetTurnsPerSample != 0; i += 2) {
            float inPhase = values[i];
            values[i] = (float) (inPhase * cos - values[i + 1] * sin);
            values[i + 1] = (float) (inPhase * sin + values[i + 1] * cos);
            double nextCos = cos * stepCos - sin * stepSin;
            sin = sin * stepCos + cos * stepSin;
            cos = nextCos;
        }
    }

    private byte[] encode(double kept, double rms) {
        double noiseSigma = rms * Math.sqrt(1 - kept * kept);
        ByteBuffer out = ByteBuffer.allocate(format.samplesPerBlock() * format.bytesPerSample())
                .order(ByteOrder.LITTLE_ENDIAN);
        for (float value : values) {
            double mixed = noiseSigma == 0 ? value : kept * value + noiseSigma * noise.nextGaussian();
            int steps = Math.clamp(Math.round(gain * mixed), -fullScale(), fullScale());
            if (format.depth() == IqFormat.Depth.INT8) {
                out.put((byte) steps);
            } else {
                out.putShort((short) steps);
            }
        }
        return out.array();
    }
}
