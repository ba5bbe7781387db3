package io.navrig.evaluate;

import io.navrig.check.BankOpinion;
import io.navrig.check.Moment;
import io.navrig.core.estimate.Solution;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.Pose;
import io.navrig.drive.Truth;
import io.navrig.evidence.RunRecord;
import io.navrig.fault.InjectedFault;
import io.navrig.format.PositionReport;
import io.navrig.journal.JournalEntry;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Puts epochs, the device's reports and the bank's solutions in order of drive time and sets each beside the truth.
 * It holds only the last two minutes, so a report may be at most one minute late.
 */
final class Timeline {
    private static final double MAX_DELAY_S = 60;
    /** A device that runs on its own clock may date a fix slightly ahead of the replay. */
    private static final double MAX_ADVANCE_S = 1;

    private final GpsTime start;
    private final double durationS;
    private final Truth truth;
    private final Listener listener;
    private final List<InjectedFault> faults;
    private final RigDelays rigDelays;
    private final EpochOrder order;
    private final Misdatings misdatings = new Misdatings();
    private final PriorityQueue<Pending> pending =
            new PriorityQueue<>(Comparator.comparing(Pending::due).thenComparingLong(Pending::order));
    private long added;
    private @Nullable SentEpoch lastEpoch;
    /** The most by which the host's clock can have been fast: no fix arrives before its time. */
    private double clockLeadS;

    /** The most by which a radio can have held the signal up. */
    private double radioDelayS;

    interface Listener {
        /** The truth is that of the moment. */
        void moment(Moment moment, Optional<Geodetic> truth);

        void bank(double timeS, Geodetic position, BankOpinion opinion);

        /** An epoch has a truth. */
        default void truth(double uncertaintyM) {}

        /** A sample of the device's own IMU, as it arrives. */
        default void captured(String link, double arrivalS, ImuSample sample) {}
    }

    private record Pending(GpsTime due, long order, Runnable release) {}

    /** When an epoch's last write was due and began, and how long earlier traffic then kept it off the wire. */
    record Dispatch(GpsTime planned, GpsTime at, double queuedS) {
        double heldS(GpsTime epoch) {
            double heldS = planned.secondsSince(epoch);
            return heldS > Truth.SAME_EPOCH_S ? heldS : 0;
        }
    }

    private record SentEpoch(GpsTime time, Dispatch dispatch, boolean outOfTurn) {}

    Timeline(RunRecord record, Truth truth, Listener listener) {
        start = record.driveStart();
        durationS = record.durationS();
        faults = record.faults();
        clockLeadS = record.clockInDoubt() ? MAX_DELAY_S : 0;
        rigDelays = new RigDelays(start);
        order = new EpochOrder(faults);
        this.truth = truth;
        this.listener = listener;
    }

    /** Whether a sample cannot have the time that it was sent with: corruption can get past a short checksum. */
    boolean isGarbled(GpsTime time, Dispatch dispatch) {
        double ageS = dispatch.planned().secondsSince(time);
        return order.hasWireFaults() && (ageS < -MAX_ADVANCE_S || ageS > MAX_DELAY_S);
    }

    void epoch(GpsTime time, List<Satellite> satellites, Dispatch dispatch, Optional<Solution> bank) {
        epoch(time, satellites, Moment.Epoch.areEnough(satellites), Optional.of(dispatch), bank);
    }

    void fixSent(FixSample fix, Dispatch dispatch) {
        epoch(fix.time(), List.of(), fix.position().isPresent(), Optional.of(dispatch), Optional.empty());
    }

    void allowForRadio(double delayS) {
        radioDelayS = Math.max(radioDelayS, delayS);
    }

    /** An instant of a radio signal that has these satellites in it. */
    void onAir(GpsTime time, List<Satellite> satellites) {
        epoch(time, satellites, Moment.Epoch.areEnough(satellites), Optional.empty(), Optional.empty());
    }

    /** An instant at which the device should have a fix from signals that the rig does not see. */
    void tick(GpsTime time) {
        boolean blackedOut = faults.stream().anyMatch(fault -> Ticks.blacksOut(fault) && fault.covers(secondsAt(time)));
        epoch(time, List.of(), !blackedOut, Optional.empty(), Optional.empty());
    }

    private void epoch(
            GpsTime time,
            List<Satellite> satellites,
            boolean allowsFix,
            Optional<Dispatch> dispatch,
            Optional<Solution> bank) {
        // Slightly early, so that it comes before any report that is rounded to the same epoch.
        GpsTime due = time.plusSeconds(-Truth.SAME_EPOCH_S);
        if (dispatch.isPresent() && order.isOutOfTurn(secondsAt(time))) {
            hold(due, () -> {
                Dispatch first =
                        lastEpoch != null && lastEpoch.time().equals(time) ? lastEpoch.dispatch() : dispatch.get();
                lastEpoch = new SentEpoch(time, first, true);
            });
            return;
        }
        double heldS = dispatch.map(sent -> sent.heldS(time)).orElse(0.0);
        double starvedS = dispatch.isPresent() ? order.starvedBefore(secondsAt(time), heldS) : 0;
        hold(due, () -> {
            Optional<Pose> pose = truth.placeAt(time);
            Optional<Geodetic> truthThen = pose.map(Pose::position);
            double uncertaintyM =
                    pose.map(known -> known.uncertainty().horizontalM()).orElse(0.0);
            pose.ifPresent(_ -> listener.truth(uncertaintyM));
            lastEpoch = dispatch.map(sent -> new SentEpoch(time, sent, false)).orElse(null);
            List<InjectedFault> acting = faults.stream()
                    .filter(fault -> fault.covers(secondsAt(time)))
                    .toList();
            BankOpinion opinion = bank.map(solution -> new BankOpinion(
                            errorM(truthThen, Optional.of(solution.position())),
                            solution.hplM(),
                            solution.suspects().stream()
                                    .map(Satellite::toString)
                                    .collect(Collectors.toSet()),
                            uncertaintyM))
                    .orElse(BankOpinion.NONE);
            listener.moment(
                    new Moment.Epoch(
                            secondsAt(time),
                            satellites,
                            truthThen.isPresent(),
                            acting,
                            opinion,
                            allowsFix && acting.stream().noneMatch(InjectedFault::cutsPower),
                            heldS,
                            starvedS,
                            rigDelays.wasSwitchingOn(secondsAt(time))),
                    truthThen);
            bank.ifPresent(solution -> listener.bank(secondsAt(time), solution.position(), opinion));
        });
    }

    void report(PositionReport report, GpsTime arrival, boolean datedByDevice) {
        double lateS = arrival.secondsSince(report.time());
        if (arrival.isBefore(start)) {
            return;
        }
        if (lateS < -MAX_ADVANCE_S || lateS > MAX_DELAY_S) {
            // A receiver without a fix is entitled to a wrong clock.
            if (report.position().isPresent()) {
                misdatings.add(lateS);
            }
            return;
        }
        if (datedByDevice && report.position().isPresent()) {
            clockLeadS = Math.clamp(lateS, 0, clockLeadS);
        }
        boolean news = order.isNews(secondsAt(report.time()));
        hold(report.time(), () -> release(report, arrival, datedByDevice, news));
    }

    /** Tells, in its turn, the drive time and the error of an estimator's answer. It leaves no trace on the moments. */
    void compare(GpsTime time, Optional<Geodetic> position, GpsTime now, BiConsumer<Double, OptionalDouble> scored) {
        double lateS = now.secondsSince(time);
        if (lateS >= -MAX_ADVANCE_S && lateS <= MAX_DELAY_S) {
            hold(time, () -> scored.accept(secondsAt(time), errorM(truth.at(time), position)));
        }
    }

    void captured(String link, GpsTime arrival, ImuSample sample) {
        if (secondsAt(arrival) < durationS) {
            listener.captured(link, secondsAt(arrival), sample);
        }
    }

    /** Moves on to the entry's time, and releases what no later arrival can come before. */
    void advanceTo(JournalEntry entry) {
        rigDelays.accept(entry);
        GpsTime now = start.plusNanos(entry.atNs());
        rigDelays.forgetBefore(
                pending.isEmpty()
                        ? now.plusSeconds(-MAX_DELAY_S)
                        : pending.element().due().plusSeconds(-MAX_DELAY_S));
        while (!pending.isEmpty() && now.secondsSince(pending.element().due()) > 2 * MAX_DELAY_S) {
            pending.remove().release().run();
        }
    }

    /** Returns what must be said of fixes that could not be placed. */
    Optional<String> finish() {
        while (!pending.isEmpty()) {
            pending.remove().release().run();
        }
        return misdatings.describe();
    }

    private void release(PositionReport report, GpsTime arrival, boolean datedByDevice, boolean news) {
        SentEpoch epoch =
                lastEpoch != null && Math.abs(report.time().secondsSince(lastEpoch.time())) <= Truth.SAME_EPOCH_S
                        ? lastEpoch
                        : null;
        double timeS = secondsAt(epoch == null ? report.time() : epoch.time());
        if (epoch == null && (timeS < 0 || timeS >= durationS)) {
            return;
        }
        Optional<Pose> pose = truth.poseAt(report.time());
        Optional<Geodetic> truthThen = pose.map(Pose::position);
        // A report that comes before its epoch was sent is from the device's own clock, and is timed from its date.
        Optional<SentEpoch> answered = Optional.ofNullable(epoch)
                .filter(sent -> !arrival.isBefore(sent.dispatch().at()));
        Dispatch dispatch = answered.map(SentEpoch::dispatch).orElse(new Dispatch(report.time(), report.time(), 0));
        double delayS = arrival.secondsSince(dispatch.at());
        listener.moment(
                new Moment.Answer(
                        timeS,
                        report,
                        pose,
                        errorM(truthThen, report.position()),
                        Math.max(0, delayS),
                        (datedByDevice ? clockLeadS : 0)
                                + radioDelayS
                                + dispatch.queuedS()
                                + rigDelays.secondsBetween(dispatch.at(), arrival),
                        datedByDevice && answered.isPresent(),
                        answered.map(sent -> dispatch.heldS(sent.time())).orElse(0.0),
                        !news && answered.filter(SentEpoch::outOfTurn).isPresent()),
                truthThen);
    }

    private void hold(GpsTime due, Runnable release) {
        pending.add(new Pending(due, added++, release));
    }

    private double secondsAt(GpsTime time) {
        return time.secondsSince(start.roundedTo(1_000_000));
    }

    private static OptionalDouble errorM(Optional<Geodetic> truth, Optional<Geodetic> position) {
        return truth.isPresent() && position.isPresent()
                ? OptionalDouble.of(Truth.horizontalErrorM(truth.get(), position.get()))
                : OptionalDouble.empty();
    }
}
