package io.navrig.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.navrig.config.Scenario;
import io.navrig.core.estimate.Input;
import io.navrig.core.estimate.Recipe;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.Sample;
import io.navrig.drive.Drive;
import io.navrig.input.DataFolder;
import io.navrig.input.Source;
import io.navrig.input.Yaml;
import io.navrig.setup.EstimatorSpec;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Inputs that tests share, and the outside things without which a test is skipped. */
public final class Fixtures {
    public static final Path HOME =
            Path.of(System.getProperty("navrig.home", "..")).toAbsolutePath().normalize();
    public static final Path ROUTE = HOME.resolve("fixtures/routes/city-blocks.gpx");
    public static final String AT_REST = "position: { lat: 43.6, lon: 1.44, height: 190m }";
    public static final String DRIVING = "route: '" + ROUTE + "'";

    public static final Geodetic ESBJERG = Geodetic.ofEcef(new Vec3(3_582_104.768, 532_590.177, 5_232_755.146));

    private Fixtures() {}

    /** A public recording. */
    public static Path data(String name) {
        Path file = DataFolder.locate().resolve(name);
        assumeTrue(Files.exists(file), "needs " + name + " in NAVRIG_DATA");
        return file;
    }

    public static List<Path> kamakura() {
        return List.of(data("drives/kamakura-kinematic/SEPT265G.21O"), data("drives/kamakura-kinematic/SEPT2650.21P"));
    }

    public static List<Path> hongKong() {
        return Stream.of("COM3_190428_124409.obs", "hksc1180.19n", "hksc1180.19b")
                .map(name -> data("drives/hongkong-tst/" + name))
                .toList();
    }

    /** An hour at a fixed station that sees all systems. */
    public static List<Path> esbjerg() {
        return Stream.of("30S_MO_120epoch.rnx", "MN.rnx.gz")
                .map(name -> data("ppp/esbc-2020-177/ESBC00DNK_R_20201770000_01D_" + name))
                .toList();
    }

    public static void requirePrograms(String... names) {
        for (String name : names) {
            assumeTrue(
                    Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                            .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
                    "needs the program " + name);
        }
    }

    public static void requireLinux() {
        assumeTrue("Linux".equals(System.getProperty("os.name")), "needs Linux pseudo-terminals");
    }

    /** Runs someone else's program in the folder, and returns its standard output. */
    public static String counterpart(Path folder, byte[] input, String... command)
            throws IOException, InterruptedException {
        requirePrograms(command[0]);
        Path stdin = Files.write(folder.resolve("stdin"), input);
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectInput(stdin.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(command[0]).isZero();
        return output;
    }

    /** The first lines of a scenario, to which faults and checks can be added. GPS L1 alone, unless the keys say more. */
    public static String simulated(int durationS, String keys) {
        return "drive:\n  simulate: { start: 2026-03-02T10:00:00Z, duration: " + durationS + "s, "
                + (keys.contains("signals:") ? "" : "signals: L1, ") + keys + " }\n";
    }

    public static String rinexHeader(String content, String label) {
        return String.format(Locale.ROOT, "%-60s%s\n", content, label);
    }

    public static Scenario scenario(String yaml) {
        return Scenario.of(Yaml.parse(Path.of("test.yaml"), yaml), OptionalLong.empty());
    }

    public static List<Sample> samples(Drive drive) {
        return all(drive.samples(1, _ -> {}));
    }

    public static <T> List<T> all(Source<T> source) {
        List<T> items = new ArrayList<>();
        try (source) {
            source.forEach(items::add);
        }
        return items;
    }

    public static <T> List<T> only(Class<T> kind, List<?> items) {
        return items.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** A scenario with "signals: L1" on a line of its own, and what else the estimator needs. */
    public static String equippedFor(String estimator, String scenario) {
        Recipe recipe = EstimatorSpec.of(estimator).recipe();
        return scenario.replaceFirst(
                "( +)signals: L1\n",
                "$1signals: " + (recipe.takes(Input.PRODUCTS) ? "[L1, L2, E1, E5b]" : "L1") + "\n"
                        + (recipe.takes(Input.FEATURES) ? "$1stereo_camera: { rate: 5Hz }\n" : ""));
    }
}
