package io.navrig.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.check.BankOpinion;
import io.navrig.check.CheckSpec;
import io.navrig.check.Circumstances;
import io.navrig.check.Finding;
import io.navrig.check.Judge;
import io.navrig.check.Moment;
import io.navrig.check.Verdict;
import io.navrig.config.Rig;
import io.navrig.core.catalog.Estimators;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.time.GpsTime;
import io.navrig.device.SensorDelays;
import io.navrig.drive.Truth;
import io.navrig.evidence.RunRecord;
import io.navrig.fault.InjectedFault;
import io.navrig.format.PositionReport;
import io.navrig.input.Yaml;
import io.navrig.journal.JournalEntry;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whose time it is when a radio or a power switch is slow, under a sky that the rig does not see. */
class RigShareTest implements Timeline.Listener {
    private static final GpsTime START = GpsTime.ofWeek(2400, 0);
    private static final Rig RIG =
            Rig.of(Yaml.parse(Path.of("rig.yaml"), "links: { rf: { sdr: [radio], send: iq, transmit: cable } }"));

    private final Judge judge = CheckSpec.readAll(
                    Yaml.parse(Path.of("checks.yaml"), "[{ type: reacquisition, max: 2s, max_error: any }]"))
            .getFirst()
            .start(new Circumstances(true, 1000, Optional.empty()));

    @ParameterizedTest
    @CsvSource({
        "outage,    5.2, 0,   7, PASS,         1.9",
        "outage,    5.1, 0,   8, FAIL,         3",
        "outage,    3.4, 0,   6, FAIL,         2.7",
        "power-cut, 5.1, 0,   8, FAIL,         3",
        "power-cut, 5,   0.1, 8, FAIL,         3.1",
        "power-cut, 5,   1.5, 8, INCONCLUSIVE, 3.1"
    })
    void theWaitCountsFromTheEndOfTheFaultAndASlowSwitchIsNotTheDevices(
            String type, double toS, double switchS, int fixS, Verdict verdict, double waitS) {
        Finding finding = judged(new InjectedFault(type, 3.1, toS, List.of(), false), switchS, 0, fixS, 0.1);

        assertThat(finding.verdict()).as(finding.reason()).isEqualTo(verdict);
        assertThat(finding.measured().orElseThrow()).isCloseTo(waitS, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"0, FAIL", "0.2, INCONCLUSIVE"})
    void aRadioThatStartedLateIsNotTheDevices(double lagS, Verdict verdict) {
        Finding finding = judged(new InjectedFault("outage", 3, 5.05, List.of(), true), 0, lagS, 7, 0.25);

        assertThat(finding.verdict()).as(finding.reason()).isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource({"0.1, false", "2.9, true"})
    void aCutThatASlowSwitchUsedUpCannotPass(double switchS, boolean doubted) {
        PowerAudit audit = new PowerAudit(
                record(new InjectedFault("power-cut", 1, 4, List.of(), false)),
                RIG,
                RIG.devices().getFirst());
        audit.accept(new JournalEntry.Power(false, nanos(1), nanos(1), nanos(1 + switchS)), START);
        audit.accept(new JournalEntry.Power(true, nanos(4), nanos(4), nanos(4)), START);

        assertThat(audit.doubt().isPresent()).isEqualTo(doubted);
    }

    @Override
    public void moment(Moment moment, Optional<Geodetic> truth) {
        judge.accept(moment);
    }

    @Override
    public void bank(double timeS, Geodetic position, BankOpinion opinion) {}

    private Finding judged(InjectedFault fault, double switchS, double lagS, int fixS, double delayS) {
        RunRecord record = record(fault);
        Timeline timeline = new Timeline(record, new Truth(() -> null), this);
        Playback playback = new Playback(
                RIG.devices().getFirst(),
                record,
                SensorDelays.NONE,
                Estimators.create("spp", new EstimatorOptions(new Compute(Backend.SCALAR, 1), 0, false)),
                Rivals.NONE,
                timeline);
        long toNs = nanos(fault.toS());
        playback.accept(new JournalEntry.Signal("rf", 0, 0, 10, 0, nanos(lagS), 0, List.of()));
        playback.accept(new JournalEntry.Power(true, toNs, toNs, toNs + nanos(switchS)));
        timeline.report(
                new PositionReport(
                        START.plusSeconds(fixS),
                        Optional.of(new Geodetic(0, 0, 0)),
                        true,
                        OptionalDouble.empty(),
                        false,
                        OptionalInt.empty()),
                START.plusSeconds(fixS + delayS),
                true);
        playback.accept(new JournalEntry.End(nanos(11), JournalEntry.Ending.COMPLETED, ""));
        timeline.finish();
        return judge.finish();
    }

    private static RunRecord record(InjectedFault fault) {
        return new RunRecord(
                1,
                "",
                "",
                1,
                true,
                false,
                "simd",
                START.nanosSinceGpsEpoch(),
                10,
                0,
                0,
                Map.of(),
                List.of(fault),
                List.of(),
                Map.of());
    }

    private static long nanos(double seconds) {
        return Math.round(seconds * 1e9);
    }
}
