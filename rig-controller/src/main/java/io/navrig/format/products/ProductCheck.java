package io.navrig.format.products;

import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.precise.Effect;
import io.navrig.core.time.GpsTime;
import io.navrig.input.InputException;
import io.navrig.input.Wording;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds products against a drive, and names what is missing. */
final class ProductCheck {
    private final Coverage drive;
    private final Set<Satellite> observed;
    private final Consumer<String> notices;

    ProductCheck(Coverage drive, Set<Satellite> observed, Consumer<String> notices) {
        this.drive = drive;
        this.observed = observed;
        this.notices = notices;
    }

    void of(ProductFiles products, Ephemerides ephemerides, Biases biases, List<AntexFile> antennas) {
        if (ephemerides.orbits().labels().isEmpty()) {
            throw new InputException(Wording.list(products.files())
                    + ": the precise orbits are missing; add the SP3 file for the drive, which runs " + drive);
        }
        require(ephemerides.orbits(), "orbits", "there are no precise positions");
        if (ephemerides.clocks().labels().isEmpty()) {
            checkOrbitClocks(ephemerides.orbits());
        } else {
            require(ephemerides.clocks(), "clocks", "the orbit file's coarser clocks serve, if it has any");
        }
        List<Satellite> served = checkSatellites(ephemerides);
        checkBiases(biases);
        if (products.effects().contains(Effect.PHASE_CENTRES)) {
            checkAntennas(products, antennas, served, ephemerides.antennaModel());
        }
        if (products.hasPole() && products.wobble(drive.first()).isEmpty()) {
            notices.accept(
                    "the ERP file has no pole within a week of " + drive.first() + ", so the pole tide is left out");
        }
    }

    private void require(Shelf<?> shelf, String noun, String otherwise) {
        if (shelf.during(drive).isEmpty()) {
            throw new InputException(misses(shelf, "precise " + noun));
        }
        gap(shelf).ifPresent(gap -> notices.accept("no file has precise " + noun + " " + gap + ", where " + otherwise));
    }

    private String misses(Shelf<?> shelf, String noun) {
        return "the " + noun + " do not overlap the drive, which runs " + drive + ": "
                + shelf.labels().reversed().stream()
                        .map(label -> label.file() + " runs " + label.coverage())
                        .collect(Collectors.joining("; "));
    }

    /** The first part of the drive that no file reaches. */
    private Optional<Coverage> gap(Shelf<?> shelf) {
        GpsTime reached = drive.first();
        for (Coverage reach : shelf.reaches().reversed()) {
            if (reach.first().secondsSince(reached) > Shelf.FLIGHT_S && reached.isBefore(drive.last())) {
                return Optional.of(new Coverage(reached, Collections.min(List.of(reach.first(), drive.last()))));
            }
            reached = Collections.max(List.of(reached, reach.last()));
        }
        return reached.isBefore(drive.last()) ? Optional.of(new Coverage(reached, drive.last())) : Optional.empty();
    }

    private void checkOrbitClocks(Shelf<Sp3File> orbits) {
        Label label = orbits.during(drive).getFirst();
        if (orbits.content(label).clocks().isEmpty()) {
            throw new InputException(
                    label.file(),
                    "it has no clocks, and the precise clocks are missing; add the RINEX clock file of the same centre");
        }
        notices.accept("there is no clock file, so the clocks of " + label.file() + " serve, which are "
                + Wording.seconds(label.stepS()) + " apart; a clock file of the same centre is more precise");
    }

    private List<Satellite> checkSatellites(Ephemerides ephemerides) {
        Set<Satellite> orbits = satellites(ephemerides.orbits());
        Set<Satellite> clocks = satellites(ephemerides.clocks());
        Map<Boolean, List<Satellite>> served = observed.stream()
                .sorted()
                .collect(Collectors.partitioningBy(satellite -> orbits.contains(satellite)
                        && (clocks.contains(satellite)
                                || clocks.stream()
                                        .noneMatch(other -> other.constellation() == satellite.constellation()))));
        List<Satellite> lacking = served.getOrDefault(false, List.of());
        if (observed.isEmpty()) {
            notices.accept("no satellite is measured on two frequencies, which precise positioning needs");
        } else if (lacking.size() == observed.size()) {
            throw new InputException(Wording.list(Stream.of(ephemerides.orbits(), ephemerides.clocks())
                            .flatMap(shelf -> shelf.during(drive).stream())
                            .map(Label::file)
                            .toList())
                    + ": none of the drive's satellites has both an orbit and a clock here; the drive has "
                    + names(lacking));
        } else if (!lacking.isEmpty()) {
            notices.accept("the precise products have no orbit or no clock for " + names(lacking));
        }
        for (Label clock : ephemerides.clocks().during(drive)) {
            if (ephemerides.orbits().during(drive).stream().noneMatch(clock::belongsWith)) {
                notices.accept(
                        clock.file()
                                + ": these clocks are of another solution than the orbits, so their errors do not cancel and no ambiguity is fixed");
            }
        }
        return served.getOrDefault(true, List.of());
    }

    private void checkBiases(Biases biases) {
        Shelf<BiasFile> shelf = biases.shelf();
        if (!shelf.labels().isEmpty() && shelf.during(drive).isEmpty()) {
            notices.accept(misses(shelf, "biases") + "; they are not used");
        } else if (!shelf.labels().isEmpty()) {
            gap(shelf).ifPresent(gap -> notices.accept("no file has biases " + gap + ", where none are applied"));
        }
        for (Label label : shelf.during(drive)) {
            GpsTime time =
                    Collections.max(List.of(drive.first(), label.coverage().first()));
            if (shelf.content(label).hasPhases()
                    && Stream.of(Constellation.values()).noneMatch(system -> biases.fitsClocks(label, system, time))) {
                notices.accept(
                        label.file()
                                + ": its phase biases are of another solution than the orbits and clocks, so only its code biases are used");
            }
        }
    }

    private void checkAntennas(ProductFiles products, List<AntexFile> antennas, List<Satellite> served, String model) {
        if (antennas.isEmpty()) {
            notices.accept(
                    "there is no ANTEX file, so the satellites' antennas take nominal offsets, the receiver's takes none, and no ambiguity is fixed");
            return;
        }
        List<Satellite> nominal = served.stream()
                .filter(satellite -> antennas.stream()
                        .allMatch(antex ->
                                antex.satellite(satellite, drive.first()).isEmpty()))
                .toList();
        if (!nominal.isEmpty()) {
            notices.accept("the ANTEX file lacks " + names(nominal)
                    + "; they take nominal offsets, and their ambiguities are not fixed");
        }
        AntexFile first = antennas.getFirst();
        if (!model.isEmpty() && !first.models().isEmpty() && !first.models().contains(model)) {
            notices.accept(first.file() + ": it is of " + Wording.list(first.models()) + " and the products are of "
                    + model + ", which may cost centimetres");
        }
        String antenna = Wording.quote(products.mount().antenna());
        if (antennas.stream().allMatch(antex -> antex.receiver().isEmpty())) {
            notices.accept(
                    antennas.stream()
                                    .anyMatch(antex ->
                                            antex.receiverWithoutRadome().isPresent())
                            ? "the ANTEX file has the antenna " + antenna + " only without its radome, and that is used"
                            : (products.mount().antenna().isEmpty()
                                            ? "the recording names no antenna"
                                            : "the ANTEX file lacks the antenna " + antenna)
                                    + ", so heights are those of its phase centre, up to a decimetre high");
        }
    }

    private Set<Satellite> satellites(Shelf<?> shelf) {
        return shelf.during(drive).stream()
                .flatMap(label -> label.satellites().stream())
                .collect(Collectors.toSet());
    }

    /** A whole system by its name. */
    private String names(List<Satellite> some) {
        return Wording.list(some.stream()
                .map(satellite -> observed.stream()
                                .filter(other -> other.constellation() == satellite.constellation())
                                .allMatch(some::contains)
                        ? satellite.constellation().toString()
                        : satellite.toString())
                .distinct()
                .toList());
    }
}
