package io.navrig.benchmark;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.EphemerisTerm;
import io.navrig.core.gnss.KeplerEphemeris;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Source;
import io.navrig.input.Wording;
import io.navrig.rf.Baseband;
import io.navrig.rf.IqBlock;
import io.navrig.rf.IqFormat;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Times baseband from rays to bytes: eleven satellites with their navigation messages, and noise, as int8 at 2.6 Msps.
 * The last blocks that were timed are then correlated, to show that they hold every satellite at its C/N0.
 */
public final class IqBenchmark {
    private static final int SATELLITES = 11;
    private static final IqFormat FORMAT = IqFormat.DEFAULT;
    private static final GpsTime START = GpsTime.ofWeek(2408, 122_400);
    private static final double BLOCK_S = AntennaEpoch.INTERVAL_NS / 1e9;
    private static final int CHECKED_BLOCKS = 64;
    private static final double TOLERANCE_DB = 0.5;

    private IqBenchmark() {}

    /**
     * What was measured.
     *
     * @param timesRealTimePerCore over the processor time of this JVM, so other load hardly changes it
     * @param scalarTimesRealTime of the plain Java back end, on as many threads
     * @param cn0ErrorDb the largest, over the satellites
     */
    public record Result(
            double timesRealTime,
            double timesRealTimePerCore,
            double scalarTimesRealTime,
            double samplesPerS,
            double cn0ErrorDb,
            double signalSeconds,
            double seconds,
            int satellites,
            int sampleRateHz,
            int threads,
            String backend,
            String device) {}

    private record Run(double signalS, double wallS, double processorS, List<IqBlock> last) {}

    /** Warms up for as long as it then measures. The scalar back end gets a quarter of that. */
    public static Result measure(double seconds, Compute compute) {
        Run run = warmAndTime(seconds, compute);
        Run scalar = compute.backend() == Backend.SCALAR
                ? run
                : warmAndTime(seconds / 4, new Compute(Backend.SCALAR, compute.threads()));
        double errorDb = Correlator.worstErrorDb(run.last(), FORMAT.samplesPerS(), IqBenchmark::rays);
        if (!(errorDb <= TOLERANCE_DB)) {
            throw new IllegalStateException("a satellite's C/N0 is off by " + Wording.number(errorDb, 1) + " dB");
        }
        return new Result(
                run.signalS() / run.wallS(),
                // TornadoVM works in another process.
                compute.backend() == Backend.TORNADO ? 0 : run.signalS() / run.processorS(),
                scalar.signalS() / scalar.wallS(),
                run.signalS() * FORMAT.samplesPerS() / run.wallS(),
                errorDb,
                run.signalS(),
                run.wallS(),
                SATELLITES,
                FORMAT.samplesPerS(),
                compute.threads(),
                compute.backend().label(),
                compute.backend().device());
    }

    private static Run warmAndTime(double seconds, Compute compute) {
        try (Source<IqBlock> blocks = Baseband.synthesise(sky(), FORMAT, compute, 1)) {
            time(seconds, blocks);
            return time(seconds, blocks);
        }
    }

    /** Takes whole batches, so that no block is counted that was made before the clock started. */
    private static Run time(double seconds, Source<IqBlock> blocks) {
        List<IqBlock> last = new ArrayList<>();
        long count = 0;
        long processorNs = processorNs();
        long startNs = System.nanoTime();
        do {
            last.clear();
            while (last.size() < CHECKED_BLOCKS) {
                last.add(Objects.requireNonNull(blocks.next()));
            }
            count += CHECKED_BLOCKS;
        } while (System.nanoTime() - startNs < seconds * 1e9);
        return new Run(
                count * BLOCK_S,
                (System.nanoTime() - startNs) / 1e9,
                Math.max(1, processorNs() - processorNs) / 1e9,
                last);
    }

    private static long processorNs() {
        return ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .orElse(Duration.ZERO)
                .toNanos();
    }

    /** It never ends. */
    private static Source<Sample> sky() {
        Deque<Sample> first = new ArrayDeque<>();
        for (AntennaEpoch.Ray ray : rays(START)) {
            Map<EphemerisTerm, Double> orbit = Map.of(
                    EphemerisTerm.SQRT_SEMI_MAJOR_AXIS, 5153.6,
                    EphemerisTerm.INCLINATION_RAD, 0.96,
                    EphemerisTerm.MEAN_ANOMALY_RAD, 0.09 * ray.satellite().number());
            first.add(new EphemerisUpdate(START, new KeplerEphemeris(ray.satellite(), START, START, orbit)));
        }
        long[] blocks = {0};
        return () -> {
            if (!first.isEmpty()) {
                return first.poll();
            }
            GpsTime time = START.plusNanos(blocks[0]++ * AntennaEpoch.INTERVAL_NS);
            return new AntennaEpoch(time, rays(time), 0, List.of());
        };
    }

    /** Dopplers from -3.7 to 3.7 kHz, which all change, and C/N0 from 42 to 49 dB-Hz. */
    private static List<AntennaEpoch.Ray> rays(GpsTime time) {
        double t = time.secondsSince(START);
        List<AntennaEpoch.Ray> rays = new ArrayList<>(SATELLITES);
        for (int i = 0; i < SATELLITES; i++) {
            double firstMps = 141.0 * i - 700;
            double rangeM = 20.3e6 + 487_123.4 * i + t * (firstMps + 0.025 * t);
            rays.add(new AntennaEpoch.Ray(
                    new Satellite(Constellation.GPS, 1 + 3 * i), rangeM, rangeM, firstMps + 0.05 * t, 42 + 0.7 * i));
        }
        return rays;
    }
}
