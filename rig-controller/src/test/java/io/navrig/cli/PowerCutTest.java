package io.navrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.navrig.journal.JournalEntry;
import io.navrig.testing.Fixtures;
import io.navrig.testing.MockDevice;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(180)
class PowerCutTest {
    private static final String CUT = "faults: [{ type: power-cut, from: 1s, to: 4s }]\n";
    private static final String CHECK = "checks: [{ id: A, type: reacquisition, max: 60s, max_error: any }]\n";

    @TempDir
    Path folder;

    private Benches bench;
    private int repeated;

    @BeforeEach
    void prepare() {
        bench = new Benches(folder);
    }

    @Test
    void theReferenceReceiverFallsSilentAndForgetsItsOrbits() throws IOException {
        bench.run(
                Fixtures.simulated(35, Fixtures.AT_REST) + CUT + CHECK.replace("60s", "10s"),
                Cli.referenceRig("", ""),
                "--clock",
                "virtual");

        assertThat(bench.journal(JournalEntry.Received.class))
                .extracting(JournalEntry::atNs)
                .contains(900_000_000L, 4_000_000_000L)
                .noneMatch(atNs -> atNs >= 1_000_000_000 && atNs < 4_000_000_000L);
        assertThat(Cli.verdicts(bench.result())).containsExactly("A FAIL");
        // The orbits were first sent a second before the start, and come round every 30 s.
        assertThat(bench.result().at("/checks/0/measured").asDouble()).isBetween(25.0, 27.0);
        assertThat(bench.result().at("/faults/0/from_s").asDouble()).isEqualTo(1);
    }

    @Test
    void aProgramIsKilledAndStartedAgainAndHearsNothingOfTheMeantime() throws IOException {
        Fixtures.requireLinux();
        Cli cli = bench.run(Fixtures.simulated(5, Fixtures.AT_REST) + CUT, """
                device: { program: [sh, -c, 'echo "up at {start}"; exec cat gnss >> {rig_dir}/heard'], ready: up }
                links: { gnss: { serial: virtual, send: nmea } }
                """);

        assertThat(bench.result().get("problems")).as(cli.out()).isEmpty();
        assertThat(Files.readAllLines(bench.out().resolve("device.log")))
                .hasSize(2)
                .first()
                .isEqualTo("up at 2026-03-02 10:00:00");
        assertThat(folder.resolve("heard")).content().contains("100004.9").doesNotContain("100002.", "100003.0");
    }

    @ParameterizedTest
    @CsvSource({"true, 0", "false, 3"})
    void hardwareMustGoQuietAndMayTakeItsPortAway(boolean wiredToTheRelay, int status) throws IOException {
        try (MockDevice device = new MockDevice(folder.resolve("tty"))) {
            device.every(50, () -> act(device, wiredToTheRelay && Files.exists(folder.resolve("off"))));

            Cli cli = bench.run(Fixtures.simulated(7, Fixtures.AT_REST) + CUT + CHECK, """
                    links: { nav: { serial: tty, send: nmea, receive: nmea, reconnect: 60s } }
                    power: { off: { run: [touch, "off"] }, on: [{ run: [rm, "off"] }] }
                    """);

            assertThat(cli.status()).as(cli.out() + cli.err()).isEqualTo(status);
            assertThat(bench.journal(JournalEntry.Gap.class)).hasSize(wiredToTheRelay ? 1 : 0);
            assertThat(cli.out().contains("still reporting")).isEqualTo(!wiredToTheRelay);
            assertThat(bench.result().get("notes").toString()).contains("the power went off between ");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{ type: power-cut, from: 1s }||'to'",
                "{ type: power-cut, from: 1s, to: 9s }|power: { off: { run: [x] }, on: { run: [x] } }|past the end",
                "{ type: power-cut, to: 2s }, { type: power-cut, from: 2s, to: 3s }||make them one",
                "{ type: power-cut, to: 2s }||the rig cannot switch the device off",
                "{ type: power-cut, to: 2s }|power: { off: { wait: 1s }, on: { run: [x] } }|works the switch",
                "{ type: power-cut, to: 2s }|power: { off: { link: nav, text: x }, on: { run: [x] } }|busy with the drive"
            })
    void aCutThatCannotBeMadeIsRefused(String faults, String power, String cause) throws IOException {
        Cli cli = bench.run(
                Fixtures.simulated(5, Fixtures.AT_REST) + "faults: [" + faults + "]",
                "links: { nav: { serial: tty, send: nmea } }\n" + Objects.toString(power, ""));

        assertThat(cli.status()).isEqualTo(2);
        assertThat(cli.err()).contains(cause);
    }

    /** A receiver on USB that repeats the last sentences that it was sent. */
    private void act(MockDevice device, boolean off) {
        try {
            if (off) {
                device.unplug();
            } else if (Files.notExists(device.port, LinkOption.NOFOLLOW_LINKS)) {
                device.plugIn();
            } else {
                byte[] heard = device.heard.bytes();
                device.say(Arrays.copyOfRange(heard, repeated, heard.length));
                repeated = heard.length;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
