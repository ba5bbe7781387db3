package io.navrig.fault;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.config.Scenario;
import io.navrig.core.catalog.Estimators;
import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.RangeModel;
import io.navrig.core.estimate.SightLine;
import io.navrig.core.estimate.Solution;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.AntennaEpoch.Ray;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Observation;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.Drive;
import io.navrig.testing.Fixtures;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A drive before and after its faults. */
record Played(
        GpsTime start, List<Sample> clean, List<Sample> faulted, FaultInjector injector, List<InjectedFault> log) {
    static final String SKY = Fixtures.simulated(12, Fixtures.DRIVING + ", gnss_rate: 2Hz, signals: L1 L5 E1");
    static final String PURE_SKY = SKY.replace("gnss_rate", "noise: off, gnss_rate");

    private static final Map<String, List<Sample>> DRIVES = new ConcurrentHashMap<>();

    /** Six seconds of a survey receiver on a car. */
    static String kamakura() {
        return recording(Fixtures.kamakura(), "to: 6s");
    }

    static String recording(List<Path> files, String keys) {
        return "drive: { recording: ['" + files.stream().map(Path::toString).collect(Collectors.joining("', '"))
                + "'], " + keys + " }\n";
    }

    /** With the signal, if the drive has one. Each drive is read once. */
    static Played of(String drive, String faults) {
        List<Sample> clean = DRIVES.computeIfAbsent(
                drive, _ -> samples(Fixtures.scenario(drive).drive()));
        GpsTime start = Fixtures.only(GnssEpoch.class, clean).getFirst().time();
        return of(start, clean, faults, 1);
    }

    static Played of(GpsTime start, List<Sample> clean, String faults, long seed) {
        Scenario scenario = Fixtures.scenario(SKY + "seed: " + seed + "\nfaults: [" + faults + "]");
        FaultInjector injector = new FaultInjector(scenario.faults().onSamples(), start);
        List<Sample> faulted = clean.stream()
                .flatMap(sample -> injector.apply(sample).stream())
                .toList();
        return new Played(start, clean, faulted, injector, injector.finish(_ -> {}));
    }

    static List<Sample> samples(Drive drive) {
        return Fixtures.all(drive.samplesWithSignal(1, _ -> {}).orElseGet(() -> drive.samples(1, _ -> {})));
    }

    List<Double> span() {
        return List.of(log.getFirst().fromS(), log.getFirst().toS());
    }

    /** The first satellite of the first fault. */
    Satellite target() {
        return Satellite.parse(log.getFirst().satellites().getFirst()).orElseThrow();
    }

    <T extends Sample> T before(Class<T> kind, double timeS) {
        return at(clean, kind, timeS);
    }

    <T extends Sample> T after(Class<T> kind, double timeS) {
        return at(faulted, kind, timeS);
    }

    /** Of the target's signal with this RINEX code. */
    double change(double timeS, String code, ToDoubleFunction<Observation> figure) {
        return figure.applyAsDouble(find(after(GnssEpoch.class, timeS), target(), code))
                - figure.applyAsDouble(find(before(GnssEpoch.class, timeS), target(), code));
    }

    /** For each signal with this code that is still there, in every epoch of the first fault. */
    double[] changes(String code, ToDoubleFunction<Observation> figure) {
        return Fixtures.only(GnssEpoch.class, faulted).stream()
                .filter(epoch -> log.getFirst().covers(epoch.time().secondsSince(start)))
                .flatMapToDouble(epoch -> {
                    GnssEpoch sound = before(GnssEpoch.class, epoch.time().secondsSince(start));
                    return epoch.observations().stream()
                            .filter(each -> each.signal().code().equals(code))
                            .mapToDouble(each -> figure.applyAsDouble(each)
                                    - figure.applyAsDouble(find(sound, each.satellite(), code)));
                })
                .toArray();
    }

    /** The target's rays, less its direct one before the fault. */
    List<Ray> rays(double timeS) {
        Ray direct = raysIn(before(AntennaEpoch.class, timeS)).getFirst();
        return raysIn(after(AntennaEpoch.class, timeS)).stream()
                .map(ray -> ray.shifted(-direct.codeM(), -direct.carrierM(), -direct.rateMps(), -direct.cn0DbHz()))
                .toList();
    }

    /** How far the least-squares fix has moved. */
    Vec3 fixMovedEnuM(double timeS) {
        return new LocalFrame(fix(clean, timeS).position())
                .offsetEnuM(fix(faulted, timeS).position());
    }

    Solution fix(List<Sample> samples, double timeS) {
        Estimator receiver = Estimators.create("spp", new EstimatorOptions(new Compute(Backend.SCALAR, 1), 0, false));
        GnssEpoch epoch = at(samples, GnssEpoch.class, timeS);
        samples.stream()
                .takeWhile(each -> !each.equals(epoch))
                .filter(each -> !(each instanceof GnssEpoch))
                .forEach(receiver::accept);
        return receiver.accept(epoch).orElseThrow();
    }

    /** As a receiver would see them that has no fault. */
    List<SightLine> sky(double timeS) {
        RangeModel model = new RangeModel();
        clean.forEach(model::learn);
        return model.sky(before(GnssEpoch.class, timeS));
    }

    static Observation find(GnssEpoch epoch, Satellite satellite, String code) {
        return epoch.observations().stream()
                .filter(each -> each.satellite().equals(satellite)
                        && each.signal().code().equals(code))
                .findFirst()
                .orElseThrow();
    }

    static double rms(double... values) {
        return Math.sqrt(
                Arrays.stream(values).map(value -> value * value).average().orElseThrow());
    }

    private List<Ray> raysIn(AntennaEpoch antenna) {
        return antenna.rays().stream()
                .filter(ray -> ray.satellite().equals(target()))
                .toList();
    }

    private <T extends Sample> T at(List<Sample> samples, Class<T> kind, double timeS) {
        return samples.stream()
                .filter(sample ->
                        kind.isInstance(sample) && Math.abs(sample.time().secondsSince(start) - timeS) < 0.004)
                .map(kind::cast)
                .findFirst()
                .orElseThrow();
    }
}
