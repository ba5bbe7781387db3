package io.navrig.fault;

import io.navrig.core.estimate.Setup;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.gnss.Klobuchar;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.IonosphereUpdate;
import io.navrig.core.sample.RecordedSignal;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.Drive;
import io.navrig.format.TrackPoint;
import io.navrig.input.Setting;
import io.navrig.input.Source;
import io.navrig.simulate.SimulatedProducts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** A drive at another time, under the same sky: each satellite stands where it stood. */
final class MovedDrive implements Drive {
    private final Drive original;
    private final long byNs;
    private final Setting fault;

    MovedDrive(Drive original, GpsTime start, Setting fault) {
        this.original = original;
        this.fault = fault;
        byNs = start.nanosSince(original.start());
    }

    @Override
    public GpsTime start() {
        return original.start().plusNanos(byNs);
    }

    @Override
    public Source<Sample> samples(long seed, Consumer<String> notices) {
        return moved(original.samples(seed, notices), notices);
    }

    @Override
    public Optional<Source<Sample>> samplesWithSignal(long seed, Consumer<String> notices) {
        return original.samplesWithSignal(seed, notices).map(samples -> moved(samples, notices));
    }

    @Override
    public long latencyNs(Sample sample) {
        return original.latencyNs(sample.datedAt(sample.time().plusNanos(-byNs)));
    }

    @Override
    public Optional<Source<TrackPoint>> truth() {
        return original.truth()
                .map(points -> points.flatMap(
                        point -> List.of(point.datedAt(point.time().plusNanos(byNs)))));
    }

    @Override
    public void prepareTruth(BiConsumer<Double, Double> progress) {
        original.prepareTruth(progress);
    }

    @Override
    public Setup setup() {
        Setup setup = original.setup();
        // Real products belong to the date of the recording.
        return setup.withProducts(setup.products()
                .flatMap(products ->
                        products instanceof SimulatedProducts simulated ? simulated.movedBy(byNs) : Optional.empty()));
    }

    @Override
    public void writeProducts(Path folder) throws IOException {
        if (setup().products().orElse(null) instanceof SimulatedProducts products) {
            products.write(folder);
        }
    }

    @Override
    public List<Path> inputs() {
        return original.inputs();
    }

    private Source<Sample> moved(Source<Sample> samples, Consumer<String> notices) {
        notices.accept("the " + fault.get("type").text() + " fault moves the drive to start at " + start());
        Play play = new Play();
        return samples.flatMap(sample -> List.of(play.move(sample)));
    }

    /** The broadcast ionosphere follows the time of day, so the ranges take on its change, and keep their errors. */
    private final class Play {
        private final Geometry geometry = new Geometry();
        private Klobuchar ionosphere = Klobuchar.TYPICAL;

        Sample move(Sample sample) {
            geometry.learn(sample);
            GpsTime was = sample.time();
            GpsTime time = was.plusNanos(byNs);
            return switch (sample) {
                case GnssEpoch epoch ->
                    new GnssEpoch(
                            time,
                            epoch.observations().stream()
                                    .map(each -> {
                                        double moreM = moreDelayM(each.satellite(), each.signal(), was);
                                        return each.shifted(moreM, -moreM, 0, 0);
                                    })
                                    .toList());
                case AntennaEpoch antenna ->
                    antenna.withRays(antenna.rays().stream()
                                    .map(ray -> {
                                        double moreM = moreDelayM(ray.satellite(), Signal.L1_CA, was);
                                        return ray.shifted(moreM, -moreM, 0, 0);
                                    })
                                    .toList())
                            .datedAt(time);
                case EphemerisUpdate update -> new EphemerisUpdate(time, Orbits.later(update.ephemeris(), byNs));
                case IonosphereUpdate update -> {
                    ionosphere = update.model();
                    yield update.datedAt(time);
                }
                case RecordedSignal _ ->
                    throw fault.error("recorded baseband has its date in its signals, and cannot be moved in time");
                default -> sample.datedAt(time);
            };
        }

        private double moreDelayM(Satellite satellite, Signal signal, GpsTime was) {
            return geometry.pathTo(satellite, was)
                    .map(path -> {
                        Geodetic place = geometry.antenna().orElseThrow().origin();
                        return ionosphere.delayM(was.plusNanos(byNs), place, path, signal)
                                - ionosphere.delayM(was, place, path, signal);
                    })
                    .orElse(0.0);
        }
    }
}
