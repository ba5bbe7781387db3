package io.navrig.rf;

import io.navrig.accel.BasebandBank;
import io.navrig.accel.Compute;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.KeplerEphemeris;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.IonosphereUpdate;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Turns what arrives at the antenna into samples. It reads at most {@link #MAX_BATCH} epochs ahead. */
public final class Baseband implements Source<IqBlock> {
    /** Rays and tones together, in one epoch. */
    public static final int MAX_RAYS = BasebandBank.MAX_RAYS;
    /** The C/N0, after jamming, from which {@link IqBlock#satellites} counts a satellite. */
    public static final double ACQUISITION_DB_HZ = 35;

    private static final int MAX_BATCH = 32;
    private static final int BATCH_SAMPLES = 2_000_000;

    private final Source<Sample> samples;
    private final BasebandBank bank;
    private final Broadcast broadcast = new Broadcast();
    private final BlockOrders orders;
    private final SplittableRandom noiseKeys;
    private final Deque<IqBlock> ready = new ArrayDeque<>();
    private boolean ended;

    private Baseband(Source<Sample> samples, IqFormat format, Compute compute, long seed) {
        this.samples = samples;
        orders = new BlockOrders(format, broadcast);
        noiseKeys = new SplittableRandom(seed).split();
        int batch = Math.min(MAX_BATCH, BATCH_SAMPLES / format.samplesPerBlock() / 2 * 2);
        bank = new BasebandBank(
                compute,
                new BasebandBank.Size(format.samplesPerBlock(), format.depth().bits(), batch),
                CaCode.all());
    }

    /**
     * One block for each {@link AntennaEpoch}, with the same bytes on every back end. Closing the result closes the
     * samples. Reading it throws an {@link io.navrig.input.InputException} for what the signal cannot carry.
     */
    public static Source<IqBlock> synthesise(Source<Sample> samples, IqFormat format, Compute compute, long seed) {
        try {
            return new Baseband(samples, format, compute, seed);
        } catch (RuntimeException e) {
            samples.close();
            throw e;
        }
    }

    /** Reads the samples and throws what {@link #synthesise} would, without making any. Returns the count of blocks. */
    public static long rehearse(Source<Sample> samples, IqFormat format) {
        Broadcast broadcast = new Broadcast();
        BlockOrders orders = new BlockOrders(format, broadcast);
        long blocks = 0;
        for (AntennaEpoch epoch = nextEpoch(samples, broadcast); epoch != null; epoch = nextEpoch(samples, broadcast)) {
            orders.rays(epoch, Levels.of(format, epoch));
            blocks++;
        }
        return blocks;
    }

    static boolean carries(Satellite satellite) {
        return satellite.constellation() == Constellation.GPS && satellite.number() <= CaCode.SATELLITES;
    }

    @Override
    public @Nullable IqBlock next() {
        if (ready.isEmpty() && !ended) {
            makeBatch();
        }
        return ready.poll();
    }

    @Override
    public void close() {
        try (samples) {
            bank.close();
        }
    }

    private void makeBatch() {
        List<GpsTime> times = new ArrayList<>();
        List<List<Satellite>> satellites = new ArrayList<>();
        while (!bank.isFull()) {
            AntennaEpoch epoch = nextEpoch(samples, broadcast);
            if (epoch == null) {
                ended = true;
                break;
            }
            Levels levels = Levels.of(orders.format(), epoch);
            bank.order(orders.rays(epoch, levels), orders.share(levels.addedSigma()), noiseKeys.nextLong());
            times.add(epoch.time());
            satellites.add(orders.acquirable(epoch));
        }
        List<byte[]> blocks = bank.step();
        for (int i = 0; i < blocks.size(); i++) {
            ready.add(new IqBlock(times.get(i), blocks.get(i), satellites.get(i)));
        }
    }

    private static @Nullable AntennaEpoch nextEpoch(Source<Sample> samples, Broadcast broadcast) {
        for (Sample sample = samples.next(); sample != null; sample = samples.next()) {
            if (sample instanceof AntennaEpoch epoch) {
                broadcast.advanceTo(epoch.time());
                return epoch;
            }
            if (sample instanceof IonosphereUpdate update) {
                broadcast.upload(update.model());
            } else if (sample instanceof EphemerisUpdate update
                    && update.ephemeris() instanceof KeplerEphemeris ephemeris
                    && carries(ephemeris.satellite())) {
                broadcast.upload(ephemeris);
            }
        }
        return null;
    }
}
