package io.navrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.navrig.config.Rig;
import io.navrig.journal.JournalEntry;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sdr link, with small programs in the place of transmitters. */
@Timeout(180)
class RadioRunTest {
    /** Reads its input at the rate of a radio with half a second of buffer, times a factor, and keeps it. */
    private static final String RADIO = """
            import sys, time
            rate, pace, after = int(sys.argv[1]) * 2, float(sys.argv[2]), sys.argv[4]
            print("tuned", flush=True)
            with open(sys.argv[3], "wb") as out:
                began = None
                while block := sys.stdin.buffer.read(52000):
                    began = began or time.monotonic()
                    out.write(block)
                    time.sleep(max(0, began + out.tell() / rate / pace - 0.5 - time.monotonic()))
                    if out.tell() == rate:
                        exec(after)
            """;

    private static final String SCENARIO =
            Fixtures.simulated(3, Fixtures.AT_REST) + "faults: [{ type: outage, from: 1s, to: 2s }]\n";

    @TempDir
    Path folder;

    private Benches bench;

    @BeforeEach
    void writeTheRadio() throws IOException {
        Fixtures.requireLinux();
        Fixtures.requirePrograms("python3");
        bench = new Benches(folder);
        bench.write("radio.py", RADIO);
    }

    @Test
    void theTransmitterGetsTheExportedSignalAndTheJournalDescribesIt() throws IOException {
        Cli cli = bench.run(
                SCENARIO,
                rig("1", "pass", "") + "\n  body: { slcan: virtual, send: frames }\ndevice: { program: [cat, body] }");
        Cli.run("export", folder.resolve("scenario.yaml"), "--to", "iq", "--out", folder.resolve("iq"));

        byte[] exported = Files.readAllBytes(folder.resolve("iq/l1.sigmf-data"));
        assertThat(Files.mismatch(folder.resolve("air"), folder.resolve("iq/l1.sigmf-data")))
                .as(cli.out() + cli.err())
                .isEqualTo(-1);
        List<JournalEntry.Signal> logged = bench.journal(JournalEntry.Signal.class);
        CRC32C crc = new CRC32C();
        crc.update(exported, 520_000, 520_000);
        assertThat(logged).hasSize(30);
        assertThat(bench.result().get("problems").toString()).doesNotContain("planned writes");
        assertThat(bench.journal(JournalEntry.Sent.class))
                .as("CAN frames of the first tenth of a second, on the same clock")
                .filteredOn(sent -> sent.plannedNs() >= 0
                        && sent.plannedNs() < logged.get(1).plannedNs())
                .hasSizeGreaterThan(10);
        assertThat(logged.get(1).crc()).isEqualTo((int) crc.getValue());
        assertThat(logged.getFirst().atNs())
                .as("nothing leaves before the start")
                .isPositive();
        assertThat(logged.stream().filter(signal -> signal.satellites().isEmpty()))
                .extracting(signal -> signal.plannedNs() / 100_000_000)
                .containsExactly(10L, 11L, 12L, 13L, 14L, 15L, 16L, 17L, 18L, 19L);
        assertThat(bench.result().at("/timing/radios/0/signal_s").asDouble()).isEqualTo(3);
        assertThat(bench.result().at("/timing/radios/0/delay_verified").asBoolean(true))
                .isFalse();
        assertThat(bench.result().get("notes").toString()).contains("cannot verify", "its delay");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "1000|pass|3|does not play the samples at their rate",
                "1|time.sleep(3)|3|the radio may have run dry",
                "1|print('UU', end='', flush=True)|3|reported an underrun at",
                "1|sys.exit(7)|4|the transmitter of link 'rf' ended with status 7; see sdr-rf.log"
            })
    void aRadioThatDoesNotKeepTimeVoidsTheRun(String pace, String after, int status, String problem)
            throws IOException {
        Cli cli = bench.run(Fixtures.simulated(4, Fixtures.AT_REST), rig(pace, after, ", underrun: '^U+$'"));

        assertThat(cli.status()).as(cli.out() + cli.err()).isEqualTo(status);
        assertThat(bench.result().get("problems").toString()).contains(problem);
        assertThat(bench.result().at("/timing/verified").asBoolean(true)).isFalse();
    }

    @Test
    void theTransmitterIsOffBeforeTheTeardownEvenIfItNeverGotASample() throws IOException {
        // The second radio cannot start, while the first waits for samples and is deaf to SIGTERM.
        Cli cli = bench.run(SCENARIO, """
                devices: { a: { links: [one] }, b: { links: [two] } }
                links:
                  one: { send: iq, transmit: cable, ready: tuned,
                         sdr: [sh, -c, 'trap "" TERM; echo tuned; read x; echo off >> "$0"', '{rig_dir}/order'] }
                  two: { send: iq, transmit: cable, sdr: ["false"], ready: never }
                teardown: [{ run: [sh, -c, 'echo teardown >> order'] }]
                """);

        assertThat(cli.status()).as(cli.err()).isEqualTo(2);
        assertThat(Files.readAllLines(folder.resolve("order"))).containsExactly("off", "teardown");
    }

    @Test
    void aRecordingIsPlayedFromWhereItIsCutAndAnOutageBuriesIt() throws IOException {
        byte[] samples = new byte[2 * 2_000_000 * 2];
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (byte) random.nextInt(-40, 41);
        }
        Files.write(folder.resolve("sky.sigmf-data"), samples);
        bench.write("sky.sigmf-meta", """
                { "global": { "core:datatype": "ci8", "core:sample_rate": 2e6, "core:version": "1.2.0" },
                  "captures": [{ "core:sample_start": 0, "core:frequency": 1575420000,
                                 "core:datetime": "2026-03-02T10:00:00Z" }], "annotations": [] }
                """);

        Cli cli = bench.run("""
                drive: { recording: sky.sigmf-meta, from: 0.5s }
                faults: [{ type: outage, from: 1s }]
                """, rig("1", "pass", ""));

        byte[] air = Files.readAllBytes(folder.resolve("air"));
        assertThat(air).as(cli.out() + cli.err()).hasSize(6_000_000);
        assertThat(Arrays.mismatch(air, 0, 4_000_000, samples, 2_000_000, 6_000_000))
                .isEqualTo(-1);
        double power = IntStream.range(0, 2_000_000)
                .map(i -> air[4_000_000 + i] * air[4_000_000 + i])
                .average()
                .orElseThrow();
        double shared = IntStream.range(0, 2_000_000)
                .map(i -> air[4_000_000 + i] * samples[6_000_000 + i])
                .average()
                .orElseThrow();
        assertThat(power).isCloseTo(40 * 41 / 3.0, withinPercentage(1));
        assertThat(shared / power).isCloseTo(0, within(0.005));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "links: { rf: { sdr: [touch, '{rig_dir}/sent'], send: iq } }|'transmit: cable' or 'transmit: shield-box'",
                "links: { rf: { sdr: [touch, '{rig_dir}/sent'], send: iq, transmit: antenna } }|cable",
                "links: { rf: { sdr: [touch, '{rig_dir}/sent'], transmit: cable } }|'send'",
                "links: { rf: { sdr: [x], send: iq, transmit: cable, underrun: 'U*' } }|prints nothing",
                "links: { rf: { sdr: [no-such-radio], send: iq, transmit: cable } }|cannot start 'no-such-radio'",
                "links: { rf: { sdr: virtual, send: iq } }|needs a device with a 'program'",
                "links: { rf: { sdr: [x], send: iq, transmit: cable }, a: { serial: x, send: rtcm3 } }|could pass on them alone"
            })
    void aRigThatIsUnsafeOrUnsoundIsRefusedWithNothingStarted(String rig, String cause) throws IOException {
        Cli cli = bench.run(SCENARIO, rig);

        assertThat(cli.status()).isEqualTo(2);
        assertThat(cli.err()).contains("rig.yaml:1:", cause);
        assertThat(folder.resolve("sent")).doesNotExist();
        assertThat(bench.out()).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"hackrf", "bladerf", "usrp"})
    void theShippedRigsTransmitOnlyOnceTheUserSaysWhereTo(String radio) throws IOException {
        Path shipped = Fixtures.HOME.resolve("hil-scenarios/rigs/" + radio + ".yaml");
        Path consented = bench.write("rig.yaml", Files.readString(shipped).replace("# transmit:", "transmit:"));

        assertThatThrownBy(() -> Rig.read(shipped)).hasMessageContaining("transmit: cable");
        assertThat(Rig.read(consented).radios()).hasSize(1);
    }

    private static String rig(String pace, String afterOneSecond, String keys) {
        return "links:\n  rf: { send: iq, transmit: cable, ready: tuned" + keys
                + ", sdr: [python3, '{rig_dir}/radio.py', '{rate}', " + pace + ", '{rig_dir}/air', \""
                + afterOneSecond + "\"] }";
    }
}
