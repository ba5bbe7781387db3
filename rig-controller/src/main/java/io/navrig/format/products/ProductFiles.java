package io.navrig.format.products;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.precise.Effect;
import io.navrig.core.precise.PhaseCentre;
import io.navrig.core.precise.Products;
import io.navrig.core.precise.Station;
import io.navrig.core.time.GpsTime;
import io.navrig.format.Mount;
import io.navrig.input.Damage;
import io.navrig.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.orekit.models.earth.displacement.OceanLoadingCoefficients;

/** The products in some files, of any kinds and days and in any order. */
public final class ProductFiles implements Products {
    /** The pole takes longer than this to move the ground by a millimetre. */
    private static final double POLE_REACH_S = 7 * 86_400;

    private final List<Path> files;
    private final Mount mount;
    private final Ephemerides ephemerides = new Ephemerides();
    private final Biases biases = new Biases(ephemerides);
    private final List<AntexFile> antennas = new ArrayList<>();
    private final NavigableMap<GpsTime, Wobble> wobbles = new TreeMap<>();
    private final Set<Effect> effects = EnumSet.allOf(Effect.class);
    private final Station station;

    private ProductFiles(List<Path> files, Mount mount, Consumer<String> notices) {
        this.files = files.stream().distinct().toList();
        this.mount = mount;
        List<OceanLoadingCoefficients> loading = new ArrayList<>();
        for (Path file : this.files) {
            Damage damage = new Damage();
            switch (ProductFile.recognise(file)
                    .orElseThrow(() ->
                            new InputException(file, "not a file of SP3, RINEX clocks, Bias-SINEX, ANTEX, BLQ or ERP"))
                    .type()) {
                case ORBITS -> {
                    Sp3File orbits = Sp3File.read(file, damage);
                    ephemerides.orbits().add(orbits);
                    effects.retainAll(orbits.effects());
                }
                case CLOCKS -> ephemerides.clocks().add(ClockFile.read(file, damage));
                case BIASES -> biases.shelf().add(BiasFile.read(file, damage));
                case ANTENNAS -> antennas.add(new AntexFile(file, mount.antenna(), damage));
                case LOADING -> loading.addAll(EarthFiles.loading(file, damage));
                case POLE -> wobbles.putAll(EarthFiles.wobbles(file, damage));
            }
            damage.report(file, notices);
        }
        antennas.sort(Comparator.comparing((AntexFile antex) -> !antex.models().contains(ephemerides.antennaModel()))
                .thenComparing(antex -> antex.file().getFileName()));
        Optional<AntexFile.Patterns> receiver = receiverAntenna();
        station = new Station(
                mount.eccentricityEnuM(),
                (system, signal) -> receiver.flatMap(patterns -> patterns.on(system, signal))
                        .orElse(PhaseCentre.NONE),
                loading);
    }

    /** Reads each file through, so that bad ones are refused at once. The notices are told of damage. */
    public static ProductFiles open(List<Path> files, Mount mount, Consumer<String> notices) {
        return new ProductFiles(files, mount, notices);
    }

    /** With the {@link #mount}, all that it takes to open them again. Their names should be kept. */
    public List<Path> files() {
        return files;
    }

    /** Names say which centre made a file, so they are kept. A name that is taken goes into a numbered folder. */
    public void copyTo(Path folder) throws IOException {
        for (int i = 0; i < files.size(); i++) {
            Path name = files.get(i).getFileName();
            Path place = Files.exists(folder.resolve(name))
                    ? Files.createDirectory(folder.resolve("same-name-" + i))
                    : folder;
            Files.copy(files.get(i), place.resolve(name));
        }
    }

    public Mount mount() {
        return mount;
    }

    /**
     * Refuses products that cannot serve a drive, and tells what they lack for it.
     *
     * @param observed the satellites that the drive has two frequencies of
     */
    public void check(Coverage drive, Set<Satellite> observed, Consumer<String> notices) {
        new ProductCheck(drive, observed, notices).of(this, ephemerides, biases, antennas);
    }

    @Override
    public Optional<Orbit> orbit(Satellite satellite, GpsTime time) {
        return ephemerides.orbit(satellite, time);
    }

    @Override
    public Optional<Clock> clock(Satellite satellite, GpsTime time) {
        return ephemerides.clock(satellite, time);
    }

    @Override
    public OptionalDouble codeBiasM(Satellite satellite, Signal signal, GpsTime time) {
        return biases.codeM(satellite, signal.code(), time);
    }

    @Override
    public OptionalDouble phaseBiasM(Satellite satellite, Signal signal, GpsTime time) {
        return biases.phaseM(satellite, signal.code(), time);
    }

    @Override
    public OptionalDouble wideLaneBiasCycles(Satellite satellite, Signal first, Signal second, GpsTime time) {
        return biases.wideLaneCycles(satellite, first, second, time);
    }

    @Override
    public boolean wideLanesAllowForAntennas(GpsTime time) {
        return biases.allowForAntennas(time);
    }

    @Override
    public Optional<PhaseCentre> satelliteAntenna(Satellite satellite, Signal signal, GpsTime time) {
        return antennas.stream()
                .flatMap(antex -> antex.satellite(satellite, time).stream())
                .findFirst()
                .flatMap(patterns -> patterns.on(satellite.constellation(), signal));
    }

    @Override
    public Station station() {
        return station;
    }

    @Override
    public Optional<Wobble> wobble(GpsTime time) {
        return Stream.of(wobbles.floorEntry(time), wobbles.ceilingEntry(time))
                .filter(day -> day != null && Math.abs(day.getKey().secondsSince(time)) < POLE_REACH_S)
                .findFirst()
                .map(Map.Entry::getValue);
    }

    @Override
    public Set<Effect> effects() {
        return Collections.unmodifiableSet(effects);
    }

    boolean hasPole() {
        return !wobbles.isEmpty();
    }

    private Optional<AntexFile.Patterns> receiverAntenna() {
        return Stream.concat(
                        antennas.stream().map(AntexFile::receiver),
                        antennas.stream().map(AntexFile::receiverWithoutRadome))
                .flatMap(Optional::stream)
                .findFirst();
    }
}
