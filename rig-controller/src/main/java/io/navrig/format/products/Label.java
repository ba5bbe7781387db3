package io.navrig.format.products;

import io.navrig.core.gnss.Satellite;
import io.navrig.input.Wording;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * What is kept of a dated product while its content is put away.
 *
 * @param centre the analysis centre, as the file names it
 * @param stepS between its records; zero for one that has none
 * @param antennaModel such as IGS20, or empty if it does not say
 * @param series the start of its name, such as COD0MGXFIN, if that is one of the IGS's long ones
 */
record Label(
        Path file,
        String centre,
        Coverage coverage,
        double stepS,
        Set<Satellite> satellites,
        String antennaModel,
        Optional<String> series) {
    private static final Pattern LONG_NAME = Pattern.compile("[A-Z]{3}\\d[A-Z0-9]{6}(?=_\\d{11}_)");
    private static final Pattern MODEL = Pattern.compile("IG[SB]\\d\\d", Pattern.CASE_INSENSITIVE);

    /** Centres sign one kind of file with their institute's name, and another with their own. */
    private static final Map<String, String> ALIASES =
            Map.of("AIU", "COD", "CNE", "GRG", "CNS", "GRG", "ESO", "ESA", "GBM", "GFZ", "WUM", "WHU");

    Label(Path file, String centre, Coverage coverage, double stepS, Set<Satellite> satellites, String antennaModel) {
        this(file, centre, coverage, stepS, satellites, antennaModel, seriesOf(file));
    }

    /** The first that a text names, or empty. */
    static String antennaModelIn(String text) {
        return MODEL.matcher(text)
                .results()
                .findFirst()
                .map(found -> "IGS" + found.group().substring(3))
                .orElse("");
    }

    /** A centre has several series of products, which only the IGS's long file names tell apart. */
    boolean belongsWith(Label other) {
        return series.flatMap(own -> other.series.map(own::equals))
                .orElseGet(() -> signature().equals(other.signature()));
    }

    Map<String, Object> facts() {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("centre", Wording.printable(centre));
        facts.put("first", coverage.first().toString());
        facts.put("last", coverage.last().toString());
        if (stepS > 0) {
            facts.put("interval_s", stepS);
        }
        if (!antennaModel.isEmpty()) {
            facts.put("antenna_model", antennaModel);
        }
        facts.put(
                "satellites",
                satellites.stream().sorted().map(Satellite::toString).toList());
        return facts;
    }

    private static Optional<String> seriesOf(Path file) {
        return LONG_NAME
                .matcher(String.valueOf(file.getFileName()).toUpperCase(Locale.ROOT))
                .results()
                .findFirst()
                .map(MatchResult::group);
    }

    private String signature() {
        String start = OrekitFeed.columns(centre, 0, 3).toUpperCase(Locale.ROOT);
        return ALIASES.getOrDefault(start, start);
    }
}
