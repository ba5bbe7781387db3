package io.navrig.format.products;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.precise.Products;
import io.navrig.core.time.GpsTime;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** Writes a simulation's products as SP3-c, RINEX clock 3.00 and Bias-SINEX 1.00. The same products give the same bytes. */
public final class ProductWriter {
    /** The files reach no further than this beyond the drive. */
    public static final double MAX_MARGIN_S = 3600;

    static final String CENTRE = "SIM";

    private static final long STEP_NS = 30_000_000_000L;
    /** Orekit holds a whole orbit file in memory, so a drive of over a day has its orbits further apart. */
    private static final long STEPS_PER_DAY = 2880;

    private final Products products;
    private final Map<Satellite, List<Signal>> signals;
    private final Coverage drive;

    /** The signals are those whose biases are written, for each satellite in order. */
    public ProductWriter(Products products, Map<Satellite, List<Signal>> signals, Coverage drive) {
        this.products = products;
        this.signals = signals;
        this.drive = drive;
    }

    public void write(Path folder) throws IOException {
        List<GpsTime> times = times(STEP_NS);
        List<Satellite> satellites = signals.keySet().stream()
                .filter(satellite -> times.stream()
                        .anyMatch(time -> products.clock(satellite, time).isPresent()))
                .toList();

        try (Writer out = Files.newBufferedWriter(folder.resolve("orbits.sp3"))) {
            long stepNs = STEP_NS * (1 + drive.last().nanosSince(drive.first()) / (STEP_NS * STEPS_PER_DAY));
            OrbitWriter.write(products, satellites, times(stepNs), out);
        }
        try (Writer out = Files.newBufferedWriter(folder.resolve("clocks.clk"))) {
            ClockWriter.write(products, satellites, times, out);
        }
        try (Writer out = Files.newBufferedWriter(folder.resolve("biases.bia"))) {
            BiasWriter.write(products, signals, times, out);
        }
    }

    /** With enough on either side for a reader to interpolate in the middle of its nodes. */
    private List<GpsTime> times(long stepNs) {
        long margin = OrbitCurve.NODES / 2 + 1;
        return LongStream.rangeClosed(
                        Math.floorDiv(drive.first().nanosSinceGpsEpoch(), stepNs) - margin,
                        Math.ceilDiv(drive.last().nanosSinceGpsEpoch(), stepNs) + margin)
                .mapToObj(step -> new GpsTime(step * stepNs))
                .toList();
    }
}
