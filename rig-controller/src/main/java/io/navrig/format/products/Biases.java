package io.navrig.format.products;

import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Damage;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Satellites' biases, held to the clocks that they must go with. */
final class Biases {
    /** With IGS20, the centres began to correct wide lanes for the antennas. */
    private static final GpsTime IGS20 = GpsTime.ofWeek(2238, 0);

    private final Shelf<BiasFile> shelf = new Shelf<>(file -> BiasFile.read(file, new Damage()));
    private final Ephemerides ephemerides;

    Biases(Ephemerides ephemerides) {
        this.ephemerides = ephemerides;
    }

    Shelf<BiasFile> shelf() {
        return shelf;
    }

    OptionalDouble codeM(Satellite satellite, String signal, GpsTime time) {
        Optional<BiasFile> file = serving(satellite.constellation(), time).map(shelf::content);
        if (file.filter(biases -> biases.isAbsolute(satellite)).isPresent()) {
            return file.get().codeM(satellite, signal, time);
        }
        List<String> references = references(satellite.constellation(), signal.charAt(0));
        if (references.contains(signal)) {
            return OptionalDouble.of(0);
        }
        return file.stream()
                .flatMapToDouble(biases -> references.stream()
                        .flatMapToDouble(reference -> biases.differenceM(satellite, signal, reference, time).stream()))
                .findFirst();
    }

    OptionalDouble phaseM(Satellite satellite, String signal, GpsTime time) {
        return serving(satellite.constellation(), time)
                .filter(label -> fitsClocks(label, satellite.constellation(), time))
                .map(label -> shelf.content(label).phaseM(satellite, signal, time))
                .orElse(OptionalDouble.empty());
    }

    /** CNES's are for the reference codes as they are measured, so what a bias file takes off those is put back. */
    OptionalDouble wideLaneCycles(Satellite satellite, Signal first, Signal second, GpsTime time) {
        String bands = first.code().substring(0, 1) + second.code().charAt(0);
        return ephemerides.clockFile(satellite.constellation(), time).stream()
                .filter(_ ->
                        ephemerides.solution(satellite.constellation(), time).isPresent())
                .flatMap(label -> Stream.ofNullable(
                        ephemerides.clocks().content(label).wideLanes().get(satellite)))
                .filter(bias -> bias.bands().equals(bands))
                .mapToDouble(bias -> bias.cycles()
                        - (referenceCycles(satellite, first, time) + referenceCycles(satellite, second, time))
                                * (first.frequencyHz() - second.frequencyHz())
                                / (first.frequencyHz() + second.frequencyHz()))
                .findFirst();
    }

    boolean allowForAntennas(GpsTime time) {
        return serving(Constellation.GPS, time)
                .filter(label -> fitsClocks(label, Constellation.GPS, time))
                .map(label -> !label.antennaModel().isEmpty())
                .orElse(!time.isBefore(IGS20));
    }

    boolean fitsClocks(Label biases, Constellation system, GpsTime time) {
        return ephemerides.solution(system, time).filter(biases::belongsWith).isPresent();
    }

    private double referenceCycles(Satellite satellite, Signal signal, GpsTime time) {
        return references(satellite.constellation(), signal.code().charAt(0)).stream()
                        .flatMapToDouble(reference -> codeM(satellite, reference, time).stream())
                        .findFirst()
                        .orElse(0)
                / signal.wavelengthM();
    }

    private Optional<Label> serving(Constellation system, GpsTime time) {
        return shelf.serving(system, time, label -> fitsClocks(label, system, time));
    }

    /** The codes on a band that precise clocks refer to. */
    private static List<String> references(Constellation system, char band) {
        List<String> all = switch (system) {
            case GPS -> List.of("1W", "1P", "1Y", "2W", "2P", "2Y");
            case GLONASS -> List.of("1P", "2P");
            case GALILEO -> List.of("1C", "1X", "5Q", "5X");
            case BEIDOU -> List.of("2I", "6I");
            case QZSS -> List.of("1C", "1X", "2L", "2X");
        };
        return all.stream().filter(code -> code.charAt(0) == band).toList();
    }
}
