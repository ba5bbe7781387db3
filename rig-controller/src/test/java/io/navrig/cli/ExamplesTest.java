package io.navrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.navrig.config.Faults;
import io.navrig.config.LiveSky;
import io.navrig.config.Rig;
import io.navrig.input.Setting;
import io.navrig.input.Yaml;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What ships, and what the manual shows, does what it says. */
class ExamplesTest {
    private static final Path SHIPPED = Fixtures.HOME.resolve("hil-scenarios");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "demo, , 'NAV-1 PASS, NAV-2 PASS, NAV-3 PASS, NAV-4 INCONCLUSIVE'",
        "demo, no-fault-detection, 'NAV-1 FAIL, NAV-2 FAIL, NAV-3 PASS, NAV-4 INCONCLUSIVE'",
        "echo-and-ramp, , 'INT-1 PASS, ACC-1 PASS, BANK-1 PASS'",
        "echo-and-ramp, reference-bank, 'INT-1 PASS, ACC-1 PASS, BANK-1 PASS'",
        "echo-and-ramp, no-fault-detection, 'INT-1 FAIL, ACC-1 FAIL, BANK-1 FAIL'",
        "kamakura, , 'REC-1 PASS'",
        "kamakura-outage, , 'REC-1 PASS, REC-2 PASS'"
    })
    void shippedScenariosOnTheVirtualClock(String scenario, String rig, String verdicts) throws IOException {
        if (scenario.startsWith("kamakura")) {
            Fixtures.kamakura();
        }
        List<Object> arguments = new ArrayList<>(
                List.of("run", SHIPPED.resolve(scenario + ".yaml"), "--clock", "virtual", "--out", folder));
        if (rig != null) {
            arguments.addAll(List.of("--rig", SHIPPED.resolve("rigs/" + rig + ".yaml")));
        }
        Cli.run(arguments.toArray());
        assertThat(String.join(", ", Cli.verdicts(Cli.result(folder)))).isEqualTo(verdicts);
    }

    /** Each example opens its description with the verdict that it earns. */
    @ParameterizedTest
    @MethodSource("faultTypes")
    void everyTypeOfFaultHasAnExampleAndIsInTheManual(String type) throws IOException {
        Path example = SHIPPED.resolve("faults/" + type + ".yaml");
        Setting written = Yaml.read(example);

        List<Object> arguments = new ArrayList<>(List.of("run", example, "--clock", "virtual", "--out", folder));
        if ("stale-counter".equals(type)) {
            arguments.addAll(List.of("--rig", SHIPPED.resolve("rigs/protected-bus.yaml")));
        }

        Cli cli = Cli.run(arguments.toArray());

        assertThat(cli.status()).as(cli.out() + cli.err()).isLessThan(2);
        JsonNode result = Cli.result(folder);
        assertThat(written.get("description").verbatim())
                .startsWith(result.get("verdict").asText() + ".");
        assertThat(result.get("faults").findValuesAsText("type")).contains(type);
        assertThat(Fixtures.HOME.resolve("docs/scenarios.md")).content().contains("`" + type + "`");
    }

    static Stream<String> faultTypes() {
        return Faults.types().stream();
    }

    @Test
    void aLineThatIsTooSlowForAllSignalsGetsL1UnlessTheScenarioNamesThem() throws IOException {
        Benches bench = new Benches(folder);
        String rig = "device: { reference: {} }\nlinks: { gnss: { serial: virtual, baud: 57600, send: ubx } }";
        String scenario =
                "drive: { simulate: { start: 2026-03-02T10:00:00Z, duration: 3s, " + Fixtures.AT_REST + " } }";

        Cli named = bench.run(scenario.replace("3s,", "3s, signals: [L1, L2, E1],"), rig, "--clock", "virtual");
        Cli open = bench.run(scenario, rig, "--clock", "virtual");

        assertThat(named.status()).isEqualTo(2);
        assertThat(named.err()).contains("too slow for this drive");
        assertThat(open.err()).contains("only GPS L1 was simulated");
        assertThat(bench.out().resolve("scenario.yaml")).content().contains("signals: L1\n");
    }

    @Test
    void theManualsScenarioPassesOnTheManualsVirtualRig() throws IOException {
        Cli cli = Cli.run(
                "run",
                example("scenarios", 0),
                "--rig",
                example("rigs", 2),
                "--clock",
                "virtual",
                "--out",
                folder.resolve("run"));
        assertThat(cli.status()).as(cli.out() + cli.err()).isZero();
    }

    @Test
    void thePhysicalRigFilesAreValid() throws IOException {
        assertThat(List.of(
                        example("rigs", 0),
                        example("rigs", 1),
                        example("links", 0),
                        SHIPPED.resolve("rigs/serial-bench.yaml"),
                        SHIPPED.resolve("rigs/socketcan-bench.yaml")))
                .allSatisfy(file -> assertThat(Rig.read(file).links()).hasSize(3));
        assertThat(List.of(example("device-control", 0), SHIPPED.resolve("rigs/two-receivers.yaml")))
                .allSatisfy(file -> assertThat(Rig.read(file).setup()).hasSize(3));
        assertThat(Fixtures.scenario(Files.readString(SHIPPED.resolve("live-sky.yaml")))
                        .drive())
                .isInstanceOf(LiveSky.class);
    }

    private Path example(String page, int index) throws IOException {
        String text = Files.readString(Fixtures.HOME.resolve("docs/" + page + ".md"));
        String yaml = Pattern.compile("(?s)```yaml\n(.*?)```")
                .matcher(text)
                .results()
                .toList()
                .get(index)
                .group(1);
        return Files.writeString(folder.resolve(page + ".yaml"), yaml);
    }
}
