package io.navrig.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.check.BankOpinion;
import io.navrig.check.Moment;
import io.navrig.config.Rig;
import io.navrig.core.catalog.Estimators;
import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.sample.FixSample;
import io.navrig.core.time.GpsTime;
import io.navrig.device.SensorDelays;
import io.navrig.drive.Truth;
import io.navrig.evidence.RunRecord;
import io.navrig.format.PositionReport;
import io.navrig.journal.JournalEntry;
import io.navrig.link.RigPart;
import io.navrig.testing.Fixtures;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class TimelineTest implements Timeline.Listener {
    private static final GpsTime START = GpsTime.ofWeek(2400, 0);

    private final List<Moment> moments = new ArrayList<>();
    private Timeline timeline = new Timeline(record(false), new Truth(() -> null), this);

    private static RunRecord record(boolean clockInDoubt) {
        return new RunRecord(
                1,
                "",
                "",
                1,
                true,
                clockInDoubt,
                "simd",
                START.nanosSinceGpsEpoch(),
                10,
                0,
                0,
                Map.of(),
                List.of(),
                List.of(),
                Map.of());
    }

    @Override
    public void moment(Moment moment, Optional<Geodetic> truth) {
        moments.add(moment);
    }

    @Override
    public void bank(double timeS, Geodetic position, BankOpinion opinion) {}

    @Test
    void aStallAndABusyLineAreTheRigsShareOfADelay() {
        timeline.epoch(
                START.plusSeconds(1),
                List.of(),
                new Timeline.Dispatch(START.plusSeconds(1), START.plusSeconds(1.01), 0.02),
                Optional.empty());
        timeline.advanceTo(new JournalEntry.Stall(1_250_000_000, 150_000_000, RigPart.PACER));
        report(1.004, 1.2);
        timeline.finish();
        Moment.Answer answer = (Moment.Answer) moments.getLast();
        assertThat(answer.answersEpoch()).isTrue();
        assertThat(answer.delayS()).isCloseTo(0.19, within(1e-9));
        assertThat(answer.rigDelayS()).isCloseTo(0.02 + 0.1, within(1e-9));
    }

    @Test
    void aStallThatSeveralPartsSawCountsOnceWhateverOrderTheySaySoIn() {
        timeline.epoch(
                START.plusSeconds(1),
                List.of(),
                new Timeline.Dispatch(START.plusSeconds(1), START.plusSeconds(1), 0),
                Optional.empty());
        timeline.advanceTo(new JournalEntry.Stall(900_000_000, 50_000_000, RigPart.PACER));
        timeline.advanceTo(new JournalEntry.Stall(1_200_000_000, 50_000_000, RigPart.PACER));
        timeline.advanceTo(new JournalEntry.Stall(1_400_000_000, 50_000_000, RigPart.PACER));
        report(1, 2);
        timeline.advanceTo(new JournalEntry.Stall(2_100_000_000, 200_000_000, RigPart.LISTENER));
        timeline.advanceTo(new JournalEntry.Stall(1_380_000_000, 280_000_000, RigPart.SERIAL_DELIVERY));
        timeline.advanceTo(new JournalEntry.Stall(1_300_000_000, 20_000_000, RigPart.CABLE));
        timeline.finish();
        assertThat(((Moment.Answer) moments.getLast()).rigDelayS()).isCloseTo(0.3 + 0.1, within(1e-9));
    }

    @Test
    void aHostClockThatMayBeFastIsTheRigsShareOfADelay() {
        timeline = new Timeline(record(true), new Truth(() -> null), this);
        report(1, 6.5);
        report(2, 7.1);
        timeline.finish();

        Moment.Answer answer = (Moment.Answer) moments.getFirst();
        assertThat(answer.delayS()).isCloseTo(5.5, within(1e-9));
        assertThat(answer.rigDelayS()).isCloseTo(5.1, within(1e-9));
    }

    @Test
    void anUnseenSkyHasNoEpochThatOnlyAFixFromBeforeTheDriveCouldCover() {
        Estimator unused = Estimators.create("spp", new EstimatorOptions(new Compute(Backend.SCALAR, 1), 0, false));
        new Playback(
                        Rig.virtualBench().devices().getFirst(),
                        record(false),
                        SensorDelays.NONE,
                        unused,
                        Rivals.NONE,
                        timeline)
                .accept(new JournalEntry.End(11_000_000_000L, JournalEntry.Ending.COMPLETED, ""));
        timeline.finish();

        assertThat(moments).extracting(Moment::timeS).hasSize(9).startsWith(1.0).endsWith(9.0);
    }

    @Test
    void aFixThatPrecedesItsEpochIsNoAnswerToIt() {
        report(1, 0.9);
        timeline.epoch(
                START.plusSeconds(1),
                List.of(),
                new Timeline.Dispatch(START.plusSeconds(1), START.plusSeconds(1), 0),
                Optional.empty());
        timeline.finish();
        assertThat(moments.getFirst()).isInstanceOf(Moment.Epoch.class);
        assertThat(((Moment.Answer) moments.getLast()).answersEpoch()).isFalse();
    }

    @Test
    void leftoversAreIgnoredAndAFixOnGpsTimeIsMisdated() {
        report(5, -1);
        report(19, 1);
        assertThat(timeline.finish())
                .get()
                .asString()
                .startsWith("1 fix could not be scored")
                .endsWith("18 s late");
        assertThat(moments).isEmpty();
    }

    @Test
    void aFixThatIsDatedByItsArrivalAnswersNoEpoch() {
        timeline.fixSent(
                new FixSample(START.plusSeconds(1), Optional.empty(), Optional.empty()),
                new Timeline.Dispatch(START.plusSeconds(1), START.plusSeconds(1), 0));
        report(1, 1.05, true);
        report(1, 1.05, false);
        timeline.finish();

        assertThat(Fixtures.only(Moment.Answer.class, moments))
                .extracting(Moment.Answer::answersEpoch)
                .containsExactly(true, false);
    }

    private void report(double datedS, double arrivalS) {
        report(datedS, arrivalS, true);
    }

    private void report(double datedS, double arrivalS, boolean datedByDevice) {
        timeline.report(
                new PositionReport(
                        START.plusSeconds(datedS),
                        Optional.of(new Geodetic(0, 0, 0)),
                        true,
                        OptionalDouble.empty(),
                        false,
                        OptionalInt.empty()),
                START.plusSeconds(arrivalS),
                datedByDevice);
    }
}
