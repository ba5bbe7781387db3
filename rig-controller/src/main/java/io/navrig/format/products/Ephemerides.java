package io.navrig.format.products;

import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.precise.Products;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Damage;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Orbits and clocks from whichever file serves an instant. Where no clock file does, the orbit file's clocks serve. */
final class Ephemerides {
    /** Positions this dense need no help from the next file, whose orbit is a few centimetres off this one's. */
    private static final double DENSE_S = 300;

    private final Shelf<Sp3File> orbits = new Shelf<>(file -> Sp3File.read(file, new Damage()));
    private final Shelf<ClockFile> clocks = new Shelf<>(file -> ClockFile.read(file, new Damage()));

    Shelf<Sp3File> orbits() {
        return orbits;
    }

    Shelf<ClockFile> clocks() {
        return clocks;
    }

    /** That of the products, or empty. */
    String antennaModel() {
        return Stream.concat(clocks.labels().stream(), orbits.labels().stream())
                .map(Label::antennaModel)
                .filter(model -> !model.isEmpty())
                .findFirst()
                .orElse("");
    }

    Optional<Label> clockFile(Constellation system, GpsTime time) {
        return clocks.serving(system, time, clock -> orbits.labels().stream().anyMatch(clock::belongsWith));
    }

    Optional<Label> orbitFile(Constellation system, GpsTime time) {
        return orbits.serving(
                system,
                time,
                orbit -> clockFile(system, time).filter(orbit::belongsWith).isPresent());
    }

    /** The file that the clocks come from, if the orbits are of the same solution. */
    Optional<Label> solution(Constellation system, GpsTime time) {
        return orbitFile(system, time)
                .map(orbit -> clockFile(system, time).orElse(orbit))
                .filter(clock ->
                        orbitFile(system, time).filter(clock::belongsWith).isPresent());
    }

    Optional<Products.Clock> clock(Satellite satellite, GpsTime time) {
        Optional<Label> own = clockFile(satellite.constellation(), time);
        return own.or(() -> orbitFile(satellite.constellation(), time))
                .flatMap(label -> Optional.ofNullable((own.isPresent()
                                        ? clocks.content(label).clocks()
                                        : orbits.content(label).clocks())
                                .get(satellite))
                        .flatMap(curve -> curve.at(time, label.file().hashCode())));
    }

    Optional<Products.Orbit> orbit(Satellite satellite, GpsTime time) {
        return orbitFile(satellite.constellation(), time)
                .flatMap(label -> positions(label, satellite)
                        .flatMap(own -> OrbitCurve.at(
                                needsNeighbours(label, time) ? joined(label, satellite, time) : own,
                                label.stepS(),
                                time)));
    }

    private static boolean needsNeighbours(Label label, GpsTime time) {
        double marginS = label.stepS() > DENSE_S ? label.stepS() * OrbitCurve.NODES / 2 : 0;
        return !label.coverage().contains(time.plusSeconds(marginS))
                || !label.coverage().contains(time.plusSeconds(Shelf.FLIGHT_S - marginS));
    }

    /** The positions around an instant, from this file as far as it goes, and beyond from others of its series. */
    private Series joined(Label label, Satellite satellite, GpsTime time) {
        double reachS = label.stepS() * (OrbitCurve.NODES + 1);
        Coverage around = new Coverage(time.plusSeconds(-reachS), time.plusSeconds(reachS));
        Map<GpsTime, double[]> nodes = new TreeMap<>();
        for (Label other : orbits.labels()) {
            if (other.coverage().overlaps(around) && other.stepS() == label.stepS() && other.belongsWith(label)) {
                positions(other, satellite).ifPresent(series -> {
                    for (int i = Math.max(0, series.floor(around.first())); i <= series.floor(around.last()); i++) {
                        if (other.file().equals(label.file())
                                || !label.coverage().contains(series.time(i))) {
                            nodes.putIfAbsent(series.time(i), series.row(i));
                        }
                    }
                });
            }
        }
        Series joined = new Series(3);
        nodes.forEach(joined::add);
        return joined;
    }

    private Optional<Series> positions(Label label, Satellite satellite) {
        return Optional.ofNullable(orbits.content(label).positionsM().get(satellite));
    }
}
