package io.navrig.export;

import io.navrig.config.Scenario;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.Truth;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A scenario exported as RINEX, and what RTKLIB's rnx2rtkp makes of it. */
final class ExportedRinex {
    /** The broadcast ionosphere and Saastamoinen's troposphere. */
    static final String MODELS = "pos1-ionoopt=brdc pos1-tropopt=saas ";

    static final String GPS = "pos1-navsys=1 ";
    static final String GALILEO = "pos1-navsys=8 ";
    static final String BOTH = "pos1-navsys=9 ";

    private static final Vec3 UNKNOWN = new Vec3(Double.NaN, Double.NaN, Double.NaN);

    final Scenario scenario;
    final Path folder;
    final Set<String> notices = new LinkedHashSet<>();

    /** @param quality 1 where the ambiguities are fixed */
    record Solved(GpsTime time, Geodetic position, Vec3 errorEnuM, int quality, Vec3 velocityEnuMps) {}

    ExportedRinex(Path folder, String yaml) throws IOException {
        this.folder = folder;
        scenario = Fixtures.scenario(yaml);
        Exporter.export(scenario, new RinexExport(), folder, notices::add, (_, _) -> {});
    }

    static String simulated(String start, int durationS, String keys) {
        return "drive: { simulate: { start: " + start + ", duration: " + durationS + "s, " + keys + " } }\n";
    }

    Path observations() {
        return folder.resolve("obs.rnx");
    }

    Path navigation() {
        return folder.resolve("nav.rnx");
    }

    /** @param options those of a configuration file, between spaces */
    List<Solved> solve(String options) throws IOException, InterruptedException {
        return solve(options, List.of(observations(), navigation()));
    }

    /** Errors are against this scenario's truth, and NaN where it has none. */
    List<Solved> solve(String options, List<Path> files) throws IOException, InterruptedException {
        Files.writeString(
                folder.resolve("rtklib.conf"),
                ("out-timeform=tow out-solformat=llh out-outvel=on out-outhead=off " + options + " ")
                        .replace(' ', '\n'));
        String[] command = Stream.concat(
                        Stream.of("rnx2rtkp", "-k", "rtklib.conf"),
                        files.stream().map(Path::toString))
                .toArray(String[]::new);
        List<Solved> solved = new ArrayList<>();
        try (Truth truth = new Truth(scenario.drive().truth().orElseGet(() -> () -> null))) {
            for (String line : Fixtures.counterpart(folder, new byte[0], command)
                    .lines()
                    .filter(text -> !text.startsWith("%"))
                    .toList()) {
                double[] row = Arrays.stream(line.strip().split("\\s+"))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
                GpsTime time = GpsTime.ofWeek((int) row[0], row[1]);
                Geodetic position = Geodetic.ofDegrees(row[2], row[3], row[4]);
                solved.add(new Solved(
                        time,
                        position,
                        truth.at(time)
                                .map(place -> new LocalFrame(place).offsetEnuM(position))
                                .orElse(UNKNOWN),
                        (int) row[5],
                        new Vec3(row[16], row[15], row[17])));
            }
        }
        return solved;
    }

    static double percentile95(List<Solved> solved, ToDoubleFunction<Vec3> size) {
        double[] sizes = solved.stream()
                .map(Solved::errorEnuM)
                .mapToDouble(size)
                .sorted()
                .toArray();
        return sizes[(int) Math.ceil(0.95 * sizes.length) - 1];
    }
}
