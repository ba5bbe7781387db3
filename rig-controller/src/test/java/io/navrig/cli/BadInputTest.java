package io.navrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.navrig.accel.Backend;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every mistake gives one line that names the file, the line and the cause, and leaves nothing behind. */
class BadInputTest {
    private static final String SCENARIO = """
            name: Base
            drive:
              simulate:
                start: 2026-03-02T10:00:00Z
                duration: 5s
                position: { lat: 43.6, lon: 1.44, height: 190m }
            faults:
              - { type: nlos, satellites: { lowest: 2 }, from: 1s, to: 3s, delay: 60m }
            checks:
              - { id: A, type: horizontal-error, percentile: 95, max: 15m }
              - { id: B, type: reacquisition, max: 20s }
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            duration:        | duraton:          | 5  | unknown key 'duraton'; did you mean 'duration'?
            checks:          | check:            | 9  | did you mean 'checks'?
            delay:           | dealy:            | 8  | did you mean 'delay'?
            type: nlos       | typ: nlos         | 8  | is 'typ' meant to be 'type'?
            type: nlos       | type: rangeramp   | 8  | did you mean 'range-ramp'?
            60m              | 60s               | 8  | '60s' is a time, but a length is needed
            60m              | 60                | 8  | needs a unit; did you mean 60m?
            5s               | 5,5s              | 5  | write a decimal point
            15m              | -15m              | 10 | out of range
            15m              | 1e999m            | 10 | is not a number
            percentile: 95   | percentile: 195   | 10 | it must be from 1 to 100
            lat: 43.6        | lat: NaN          | 6  | not a plain number
            10:00:00Z        | 10:00:00          | 4  | not a time with a zone
            to: 3s           | to: 1s            | 8  | must be later than 'from'
            from: 1s, to: 3s | from: 30s         | 8  | changes nothing: it starts at 30 s, and the drive lasts 5 s
            { lowest: 2 }    | [G32]             | 8  | G32 is not in view with a healthy ephemeris
            { lowest: 2 }    | [X5]              | 8  | 'X5' is not a satellite
            lowest: 2        | lowest: 40        | 8  | asks for 40 satellites
            max: 20s         | max: 20s, to: 1h  | 11 | lies past the end of the drive, at 5 s
            nlos, satellites: { lowest: 2 }, from: 1s, to: 3s, delay: 60m | range-ramp, satellites: all, to: 9s, rate: 1m/s | 8 | lies past the end
            id: B            | id: A             | 11 | the id of an earlier check
            max: 20s         | max: 20s, max: 9s | 11 | given twice
            max: 15m }       | max: 15m          | 11 | not valid YAML
            position: { lat: 43.6, lon: 1.44, height: 190m } | route: gone.gpx | 6 | no such file
            """)
    void inAScenario(String from, String to, int line, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve("bad.yaml"), SCENARIO.replace(from, to));
        assertRefused(run(file), file + ":" + line + ":", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            send: rtcm3             | send: rtcm                 | 3 | did you mean 'rtcm3'?
            send: rtcm3             | send: rtcm3, baud: 9600    | 3 | is too slow for this drive
            send: rtcm3             | receive: raw               | 2 | needs a link with 'send: rtcm3'
            receive: nmea           | receive: raw               | 2 | need a link with 'receive: nmea'
            receive: nmea           | recieve: nmea              | 5 | did you mean 'receive'?
            send: frames            | send: frames, bitrate: 123 | 4 | SLCAN offers only
            slcan: virtual          | serial: virtual            | 4 | only a CAN link can send
            reference: {  }         | name: ECU                  | 3 | needs a device with 'reference' or 'program'
            reference: {  }         | reference: { defects: x }  | 1 | unknown defect 'x'
            reference: {  }         | program: [no-such-program] | 1 | cannot start 'no-such-program'
            reference: {  }         | program: [ls, /no/such]    | 1 | ended with status 2 before the run began
            reference: {  }         | program: [x, "{port.gns}"] | 1 | did you mean 'port.gnss'?
            """)
    void inARigFile(String from, String to, int line, String cause) throws IOException {
        Fixtures.requireLinux();
        Path rig = Files.writeString(
                folder.resolve("rig.yaml"), Cli.referenceRig("", "").replace(from, to));
        assertRefused(
                run(Files.writeString(folder.resolve("good.yaml"), SCENARIO), "--rig", rig),
                rig + ":" + line + ":",
                cause);
    }

    @Test
    void anEphemerisThatDoesNotCoverTheDriveNamesBothSpans() throws IOException {
        Path orbits = Fixtures.data("formats/user-motion/gps-sdr-sim/brdc0010.22n");
        Path simulated = Files.writeString(
                folder.resolve("a.yaml"), SCENARIO.replace("faults:", "    ephemeris: " + orbits + "\nfaults:"));
        assertRefused(run(simulated), simulated + ":7:", "runs from 2026-03-02", "orbits dated 2022-01-01");

        Path observations = Fixtures.kamakura().getFirst();
        Path recorded = Files.writeString(
                folder.resolve("b.yaml"), "drive: { recording: [" + observations + ", " + orbits + "] }");
        assertRefused(run(recorded), observations + ":33:", "starts at 2021-09-22", "orbits dated 2022-01-01");
    }

    @Test
    void aTruthOfAnotherDayNamesBothSpans() throws IOException {
        Files.writeString(folder.resolve("truth.csv"), "2000,5,35,139,0\n");
        Path file = Files.writeString(
                folder.resolve("a.yaml"), "drive:\n  recording: " + Fixtures.kamakura() + "\n  truth: truth.csv");
        assertRefused(run(file), file + ":3:", "2018-05-06", "2021-09-22");
    }

    @Test
    void aRecordingThatCannotDeliverWhatIsAsked() throws IOException {
        String drive = "drive:\n  recording: " + Fixtures.kamakura();
        Path tooLong = Files.writeString(folder.resolve("a.yaml"), drive + "\n  from: 350s\n  to: 1h");
        assertRefused(run(tooLong), tooLong + ":4:", "past the end of the drive, at 360 s");

        Path orbits = Fixtures.kamakura().getLast();
        Path lacking = Files.writeString(
                folder.resolve("lacking.nav"), Files.readString(orbits).replaceAll("(?m)^G05 .*\\R(    .*\\R){7}", ""));
        Path unfelt = Files.writeString(
                folder.resolve("b.yaml"),
                drive.replace(orbits.toString(), lacking.toString())
                        + "\nfaults: [{ type: nlos, satellites: G05, delay: 500m }]");
        assertRefused(run(unfelt), unfelt + ":3:", "G05 is not in view with a healthy ephemeris");
    }

    @Test
    void onTheCommandLine() throws IOException {
        Path good = Files.writeString(folder.resolve("good.yaml"), SCENARIO);
        assertRefused(run(folder.resolve("gone.yaml")), "gone.yaml: no such file");
        assertRefused(run(folder), "this is a folder");
        assertRefused(run(good, "--clock", "virtal"), "did you mean 'virtual'?");
        assertRefused(
                run(
                        good,
                        "--rig",
                        Files.writeString(
                                folder.resolve("blind.yaml"),
                                Cli.referenceRig("estimator: reference, defects: [no-fault-detection]", ""))),
                "blind.yaml:1: ",
                "cannot run without its fault detection");
        Backend.TORNADO
                .obstacle()
                .ifPresent(why -> assertRefused(
                        Cli.run("bench", "particles", "--backend", "tornado"), "--backend tornado: " + why));
        assertRefused(Cli.run("bench", "particles", "--particles", 1000), "--particles: ", "multiple of 16");
        assertRefused(Cli.run("bench", "integrity", "--risk", "NaN"), "--risk: must be from 1e-9 to 0.1");
        assertRefused(run(good, "--sed", "1"), "--sed");
        assertRefused(
                run(good, "--clock", "virtual", "--rig", Fixtures.HOME.resolve("hil-scenarios/rigs/rtkrcv.yaml")),
                "only the reference receiver");
        assertRefused(Cli.run("run", good, "--out", folder), "not empty");
        assertRefused(Cli.run("evaluate", folder), "not a run directory");
        assertRefused(Cli.run("solve", good, good, "--estimator", "spp"), "good.yaml: a scenario names its own files");
        assertRefused(Cli.run("score", good, "--truth", good), "good.yaml:1: not a track");
    }

    @Test
    void yamlThatWouldExhaustMemoryOrTheStack() throws IOException {
        StringBuilder bomb = new StringBuilder("a0: &a0 [x, x, x, x]\n");
        IntStream.range(1, 12)
                .forEach(i -> bomb.append("a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(4) + "]\n"));
        assertRefused(run(Files.writeString(folder.resolve("wide.yaml"), bomb)), "values at most");
        assertRefused(run(Files.writeString(folder.resolve("deep.yaml"), "[".repeat(30_000))), "nested more than");
        assertRefused(run(Files.writeString(folder.resolve("loop.yaml"), "a: &a [*a]")), "nested more than");
    }

    private Cli run(Path scenario, Object... options) {
        return Cli.run(Stream.concat(Stream.of("run", scenario, "--out", folder.resolve("out")), Arrays.stream(options))
                .toArray());
    }

    private void assertRefused(Cli cli, String... parts) {
        assertThat(cli.err()).hasLineCount(1).contains(parts).doesNotContain("Exception");
        assertThat(cli.status()).isEqualTo(2);
        assertThat(cli.out()).isEmpty();
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
