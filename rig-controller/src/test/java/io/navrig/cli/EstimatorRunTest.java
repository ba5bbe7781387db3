package io.navrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.check.Distribution;
import io.navrig.config.Scenario;
import io.navrig.core.catalog.Estimators;
import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.sample.Sample;
import io.navrig.drive.Truth;
import io.navrig.evaluate.RunResult;
import io.navrig.input.Source;
import io.navrig.input.Yaml;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Estimators as the virtual device and as comparisons, on the virtual clock. */
class EstimatorRunTest {
    /** Every sensor, each late by its own amount, and a tunnel in a bend. */
    private static final String DRIVE = """
            drive:
              simulate:
                start: 2026-03-02T10:00:00Z
                duration: 30s
                gnss_rate: 1Hz
                signals: L1
                position: { lat: 43.6, lon: 1.44, height: 190m }
                initial_speed: 30km/h
                manoeuvres:
                  - { type: straight, duration: 8s, speed: 50km/h }
                  - { type: turn, direction: left, angle: 40deg, radius: 150m }
                  - { type: turn, direction: right, angle: 80deg, radius: 150m }
                lever_arms: { antenna: { forward: 1.5m, left: 0.6m, up: 1.5m }, imu: { forward: 1m }, camera: { forward: 2m } }
                latency: { gnss: 150ms, imu: 30ms, wheels: 60ms, lane_camera: 250ms, slam: 300ms }
                imu: { rate: 50Hz }
                lane_camera: on
                slam: { rate: 10Hz }
            """;

    private static final String TUNNEL = DRIVE + "faults: [{ type: outage, from: 22s, to: 27s }]\n";
    private static final String BARE = Fixtures.simulated(25, Fixtures.DRIVING + ", gnss_rate: 1Hz");

    @TempDir
    Path folder;

    static List<String> names() {
        return Estimators.names();
    }

    @ParameterizedTest
    @MethodSource("names")
    void everyEstimatorDoesOnTheWireWhatItDoesOnTheSamples(String name) throws IOException {
        String tunnel = Fixtures.equippedFor(name, TUNNEL);
        RunResult.Accuracy direct = onTheSamples(name, Fixtures.scenario(tunnel));

        Cli cli =
                run(tunnel + "checks: [{ type: horizontal-error, max: 30m }]", "--estimator", name, "--compare", name);

        assertThat(cli.status()).as(cli.out() + cli.err()).isZero();
        JsonNode result = Cli.result(folder.resolve("run"));
        assertThat(result.at("/device/estimator").asText()).isEqualTo(name);
        for (JsonNode accuracy : List.of(result.get("device_accuracy"), result.at("/comparisons/0/accuracy"))) {
            assertThat(accuracy.get("positions").asLong()).isEqualTo(direct.positions());
            assertThat(accuracy.get("h50_m").asDouble()).isCloseTo(direct.h50M(), within(0.1 + 0.2 * direct.h50M()));
            assertThat(accuracy.get("max_m").asDouble()).isLessThan(0.2 + 1.3 * direct.maxM());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "'{ name: gnss-wss-yaw+ukf, monitor: raim }', , 'LAT PASS, LON PASS, HEAD PASS, DRIFT PASS, COV PASS'",
        "gnss-wss-yaw, frozen-position, 'LAT FAIL, LON FAIL, HEAD INCONCLUSIVE, DRIFT FAIL, COV FAIL'",
        "gnss-wss-yaw, overconfident, 'LAT PASS, LON PASS, HEAD PASS, DRIFT PASS, COV FAIL'",
        "spp, , 'LAT PASS, LON PASS, HEAD INCONCLUSIVE, DRIFT FAIL, COV PASS'"
    })
    void theChecksCatchWhatTheyShould(String estimator, String defect, String verdicts) throws IOException {
        Benches bench = new Benches(folder);

        Cli cli = bench.run(
                TUNNEL + """
                        checks:
                          - { id: LAT, type: lateral-error, max: 4m }
                          - { id: LON, type: longitudinal-error, max: 4m }
                          - { id: HEAD, type: heading-error, max: 3deg, percentile: 90, from: 10s }
                          - { id: DRIFT, type: outage-drift, max: 3% }
                          - { id: COV, type: consistency, max: 20% }
                        """,
                Cli.referenceRig("estimator: " + estimator + ", defects: [" + Objects.toString(defect, "") + "]", ""),
                "--clock",
                "virtual");

        assertThat(cli.status()).as(cli.err()).isNotEqualTo(2);
        assertThat(String.join(", ", Cli.verdicts(bench.result())))
                .as(cli.out())
                .isEqualTo(verdicts);
    }

    @ParameterizedTest
    @ValueSource(strings = {"wheel-scale", "imu-bias"})
    void aSensorFaultsExampleEarnsWhatItSaysOnTheEstimatorThatItNames(String type) {
        Path example = Fixtures.HOME.resolve("hil-scenarios/faults/" + type + ".yaml");
        MatchResult claim = Pattern.compile("--estimator (\\S+): (\\w+)")
                .matcher(Yaml.read(example).get("description").text())
                .results()
                .findFirst()
                .orElseThrow();

        Cli cli = Cli.run("run", example, "--clock", "virtual", "--estimator", claim.group(1), "--out", folder);

        assertThat(cli.out()).as(cli.err()).contains("\n" + claim.group(2) + ": ");
    }

    @Test
    void aLaneLevelDeviceKeepsItsLaneAndAFrozenOneDoesNot() throws IOException {
        Benches bench = new Benches(folder);

        // Some way back in its own lane is no wrong lane, so the vehicle must leave that.
        String drive = DRIVE.replace("straight, duration: 8s, speed: 50km/h", "lane-change, direction: left");

        Cli cli = bench.run(
                drive + "checks: [{ id: LANE, type: wrong-lane, max_share: 5%, max_time: 2s, tolerance: 0.3m }]",
                """
                devices:
                  sound: { reference: { estimator: lane-hypotheses }, links: [a, b] }
                  frozen: { reference: { defects: [frozen-position] }, links: [c] }
                links:
                  a: { serial: virtual, send: nmea, receive: nmea }
                  b: { slcan: virtual, send: frames }
                  c: { serial: virtual, send: rtcm3, receive: nmea }
                """,
                "--clock",
                "virtual");

        assertThat(cli.status()).as(cli.err()).isNotEqualTo(2);
        assertThat(Cli.verdicts(bench.result())).as(cli.out()).containsExactly("sound/LANE PASS", "frozen/LANE FAIL");
    }

    @Test
    void aDeviceReckonsOnWhileItsReceiverIsSilent() throws IOException {
        Cli cli = run(DRIVE + """
                        faults: [{ type: drop, link: gnss, share: 100%, from: 20s, to: 27s }]
                        checks: [{ type: outage-drift, max: 3m }]
                        """, "--estimator", "gnss-wss-yaw");

        assertThat(cli.status()).as(cli.out() + cli.err()).isZero();
    }

    @Test
    void comparisonsLeaveTheVerdictAloneAndFollowFromTheDirectory() throws IOException {
        Path out = folder.resolve("run");
        Cli cli = run(BARE + """
                compare: [gnss-wss-yaw+dic, { name: ekf, monitor: raim }]
                checks: [{ type: horizontal-error, max: 10m }]
                """);
        ObjectNode result = (ObjectNode) Cli.result(out);

        Cli again = Cli.run("evaluate", out, "--json");
        Cli other = Cli.run("evaluate", out, "--json", "--compare", "araim", "--out", folder.resolve("other"));

        assertThat(cli.out()).contains("gnss-wss-yaw+dic  ", "ekf (monitor raim)  ");
        assertThat(out.resolve("report.html")).content().contains("series compared compared-1", "ekf (monitor raim)");
        assertThat(out.resolve("result.json")).hasContent(again.out());
        ObjectNode changed = (ObjectNode) Cli.result(folder.resolve("other"));
        assertThat(changed.remove("comparisons").findValuesAsText("name")).containsExactly("araim");
        assertThat(result.remove("comparisons").findValuesAsText("availability"))
                .containsExactly("1.0", "1.0");
        assertThat(changed).isEqualTo(result);
        assertThat(other.status()).isZero();

        Files.writeString(
                out.resolve("setup.json"),
                Files.readString(out.resolve("setup.json")).replace("2.7", "2.8"));
        assertThat(Cli.run("evaluate", out).out()).contains("INCONCLUSIVE: setup.json does not match");
    }

    @Test
    void productsAndRoadsAreKeptAsEvidenceForThoseThatTakeThem() throws IOException {
        Path out = folder.resolve("run");
        Cli cli = run(BARE.replace("signals: L1", "signals: [L1, L2]")
                + "compare: [ppp, map-match]\nchecks: [{ type: horizontal-error, max: 10m }]");

        assertThat(cli.status()).as(cli.out() + cli.err()).isZero();
        assertThat(Cli.result(out).get("comparisons").findValuesAsText("availability"))
                .containsExactly("1.0", "1.0");
        assertThat(out.resolve("result.json"))
                .hasContent(Cli.run("evaluate", out, "--json").out());
        Files.copy(out.resolve("products/clocks.clk"), out.resolve("products/more.clk"));
        assertThat(Cli.run("evaluate", out).out()).contains("INCONCLUSIVE: products/more.clk does not match");
        Files.move(out.resolve("products/more.clk"), folder.resolve("more.clk"));
        Files.delete(out.resolve("roads.osm"));
        assertThat(Cli.run("evaluate", out).out()).contains("INCONCLUSIVE: roads.osm is missing");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "camera-dropout, sensors: stereo_camera",
                "camera-dropout, blinded: true",
                "bad-checksum, traffic: features"
            })
    void withoutItsFeaturesOdometryMissesABend(String fault) throws IOException {
        Cli cli = run(
                Fixtures.equippedFor("stereo-vo", DRIVE)
                        + "faults: [{ type: outage, from: 10s }, { type: " + fault + ", from: 10s }]\n"
                        + "checks: [{ type: outage-drift, max: 10m }]",
                "--estimator",
                "stereo-vo");

        assertThat(cli.status()).as(cli.out() + cli.err()).isEqualTo(1);
    }

    @Test
    void withItsFeaturesOdometryFollowsTheBend() throws IOException {
        Cli cli = run(
                Fixtures.equippedFor("stereo-vo", DRIVE)
                        + "faults: [{ type: outage, from: 10s }]\nchecks: [{ type: outage-drift, max: 10m }]",
                "--estimator",
                "stereo-vo");

        assertThat(cli.status()).as(cli.out() + cli.err()).isZero();
        assertThat(folder.resolve("run/products")).doesNotExist();
    }

    @Test
    void aComparisonThatLacksItsInputsSaysSo() throws IOException {
        Benches bench = new Benches(folder);

        Cli cli = bench.run(
                BARE + "checks: [{ type: horizontal-error, max: 10m }]",
                "device: { reference: {} }\nlinks: { gnss: { serial: virtual, send: rtcm3, receive: nmea } }",
                "--clock",
                "virtual",
                "--compare",
                "gnss-wss");

        assertThat(cli.status()).isZero();
        assertThat(cli.out()).contains("gnss-wss is not compared: it needs wheel speeds, which the device did not get");
        assertThat(bench.result().at("/comparisons/0/accuracy/h95_m").isNull()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            reference: {} | virtual   | --estimator gnss-wss | | gnss-wss needs wheel speeds, which no link brings
            name: ECU     | ./no-port | --estimator ekf      | | --estimator needs a device with 'reference'
            reference: {} | virtual   | --estimator ppp      | | ppp needs a satellite's phase on two frequencies
            reference: {} | virtual   | --estimator ekff     | | did you mean 'ekf'
            reference: {} | virtual   | --compare ekf,ekf    | | 'ekf' is listed twice
            reference: {} | virtual   | --seed 1 | compare: [ekf+fast] | scenario.yaml:3
            reference: {} | virtual   | --seed 1 | 'checks: [{ type: wrong-lane, max_time: 1s }]' | needs a drive with a lane map
            """)
    void whatCannotBeServedIsRefusedBeforeTheRun(String device, String port, String option, String more, String cause)
            throws IOException {
        Benches bench = new Benches(folder);

        Cli cli = bench.run(
                BARE + Objects.toString(more, ""),
                "device: { " + device + " }\nlinks: { gnss: { serial: " + port + ", send: rtcm3, receive: nmea } }",
                (Object[]) (option + " --clock virtual").split(" "));

        assertThat(cli.status()).isEqualTo(2);
        assertThat(cli.err()).contains(cause);
        assertThat(bench.out()).doesNotExist();
    }

    private Cli run(String scenario, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("scenario.yaml"), scenario);
        return Cli.run(Stream.concat(
                        Stream.of("run", file, "--clock", "virtual", "--out", folder.resolve("run")),
                        Arrays.stream(options))
                .toArray());
    }

    private static RunResult.Accuracy onTheSamples(String name, Scenario scenario) {
        EstimatorOptions options = new EstimatorOptions(new Compute(Backend.fastestOnCpu(), 1), 0, true)
                .with(scenario.drive().setup());
        Distribution errorsM = new Distribution();
        try (Estimator estimator = Estimators.create(name, options);
                Truth truth = new Truth(scenario.drive().truth().orElseThrow());
                Source<Sample> samples = scenario.drive().samples(1, _ -> {}).flatMap(scenario.injector()::apply)) {
            samples.forEach(sample -> estimator
                    .accept(sample)
                    .ifPresent(solution -> errorsM.add(
                            Truth.horizontalErrorM(truth.at(solution.time()).orElseThrow(), solution.position()))));
        }
        return new RunResult.Accuracy(
                errorsM.count(),
                errorsM.percentile(50).orElseThrow(),
                errorsM.percentile(95).orElseThrow(),
                errorsM.percentile(100).orElseThrow());
    }
}
