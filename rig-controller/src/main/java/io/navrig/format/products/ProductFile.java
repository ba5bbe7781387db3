package io.navrig.format.products;

import io.navrig.core.time.GpsTime;
import io.navrig.format.DataFile;
import io.navrig.input.Damage;
import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A file of precise products, which holds no recording. It is read only when asked about. */
public record ProductFile(Path file, Kind type) implements DataFile {
    public enum Kind {
        ORBITS("SP3 orbits", "#[a-d ][PV ]\\d{4} [^\\n]*\\s+##"),
        CLOCKS("RINEX clocks", " *\\d\\.\\d+ +C[^\\n]*RINEX VERSION"),
        BIASES("Bias-SINEX", "%=BIA"),
        ANTENNAS("ANTEX antenna calibrations", "[^\\n]*ANTEX VERSION"),
        LOADING("BLQ ocean loading", "(?s)\\$\\$.*(lon/lat:|[Oo]cean loading)"),
        POLE("ERP Earth rotation parameters", "(?is) *version +2\\s.*MJD +X-?P");

        private final String noun;
        private final String start;

        String noun() {
            return noun;
        }

        Kind(String noun, String start) {
            this.noun = noun;
            this.start = start;
        }
    }

    public static Optional<ProductFile> recognise(Path file) {
        if (Files.isDirectory(file)) {
            return Optional.empty();
        }
        String head = TextFile.head(file).stripLeading();
        return Stream.of(Kind.values())
                .filter(kind -> Pattern.compile(kind.start).matcher(head).lookingAt())
                .findFirst()
                .map(kind -> new ProductFile(file, kind));
    }

    @Override
    public String kind() {
        return type.noun();
    }

    public Map<String, Object> describe(Damage damage) {
        return switch (type) {
            case ORBITS -> Sp3File.read(file, damage).facts();
            case CLOCKS -> ClockFile.read(file, damage).facts();
            case BIASES -> BiasFile.read(file, damage).facts();
            case ANTENNAS -> new AntexFile(file, "", damage).facts();
            case LOADING ->
                Map.of(
                        "sites",
                        EarthFiles.loading(file, damage).stream()
                                .map(site -> Wording.printable(site.getSiteName()))
                                .toList());
            case POLE -> {
                List<GpsTime> days =
                        List.copyOf(EarthFiles.wobbles(file, damage).keySet());
                yield new TreeMap<>(Map.of(
                        "count",
                        days.size(),
                        "first",
                        days.getFirst().toString(),
                        "last",
                        days.getLast().toString()));
            }
        };
    }
}
