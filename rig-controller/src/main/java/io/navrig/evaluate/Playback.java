package io.navrig.evaluate;

import io.navrig.check.Feed;
import io.navrig.config.Device;
import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.RangeModel;
import io.navrig.core.estimate.Solution;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.RangeEpoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.device.Intake;
import io.navrig.device.RadioSpec;
import io.navrig.device.SensorDelays;
import io.navrig.evidence.RunRecord;
import io.navrig.journal.JournalEntry;
import io.navrig.link.LineQueue;
import io.navrig.link.LinkSpec;
import io.navrig.protocol.Response;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Decodes a journal's traffic. The bank and the comparisons are fed from the bytes that were sent, so they have exactly
 * what the device had, and neither the truth nor the list of faults.
 */
final class Playback {
    private static final byte[] NOTHING = {};
    private static final long GAP_TICK_NS = 100_000_000;

    private final GpsTime start;
    private final RunRecord record;
    private final Feed feed;
    private final Optional<RadioSpec> radio;
    private final Ticks ticks;
    private final Timeline timeline;
    private final Estimator bank;
    private final Rivals rivals;
    private final Intake intake;
    private final RangeModel navigationSent = new RangeModel();
    private final Map<String, Outgoing> sent = new HashMap<>();
    private final Map<String, Response.Parser> received = new TreeMap<>();

    private GpsTime now;

    private record Outgoing(int index, LineQueue line, boolean carriesSky) {}

    Playback(Device device, RunRecord record, SensorDelays delays, Estimator bank, Rivals rivals, Timeline timeline) {
        start = record.driveStart();
        now = start;
        this.record = record;
        feed = record.feed(device);
        radio = device.radio();
        ticks = new Ticks(record);
        this.bank = bank;
        this.rivals = rivals;
        intake = new Intake(device.links(), delays);
        this.timeline = timeline;
        for (LinkSpec link : device.links()) {
            link.send()
                    .ifPresent(_ -> sent.put(
                            link.name(),
                            new Outgoing(
                                    device.links().indexOf(link),
                                    new LineQueue(link),
                                    link.sendsGnss() || link.sendsFixes())));
            link.receive()
                    .ifPresent(format -> received.put(
                            link.name(),
                            format.parser(
                                    (report, arrival) -> timeline.report(report, arrival, !format.datesByArrival()),
                                    sample -> {
                                        if (sample instanceof ImuSample imu) {
                                            timeline.captured(link.name(), now, imu);
                                        }
                                    })));
        }
    }

    void accept(JournalEntry entry) {
        now = start.plusNanos(entry.atNs());
        received.forEach((link, parser) -> parser.accept(
                entry instanceof JournalEntry.Received bytes && bytes.link().equals(link) ? bytes.bytes() : NOTHING,
                now));
        if (entry instanceof JournalEntry.Sent write && sent.containsKey(write.link())) {
            Outgoing link = sent.get(write.link());
            GpsTime planned = start.plusNanos(write.plannedNs());
            Timeline.Dispatch dispatch =
                    new Timeline.Dispatch(planned, now, link.line().waitNs(write.atNs(), write.bytes()) / 1e9);
            // Planned times, so that the bank's opinion does not depend on the rig's jitter.
            intake.accept(link.index(), write.bytes(), planned, sample -> deliver(sample, dispatch));
        }
        if (entry instanceof JournalEntry.Signal signal) {
            radio.filter(own -> own.name().equals(signal.link())).ifPresent(own -> follow(signal, own));
        }
        if (entry instanceof JournalEntry.Gap gap) {
            bridge(gap);
        }
        if (feed == Feed.UNSEEN) {
            ticks.until(entry, timeline::tick);
        }
        timeline.advanceTo(entry);
    }

    Response.Losses finish() {
        return received.values().stream()
                .map(Response.Parser::finish)
                .reduce(Response.Losses.NONE, Response.Losses::plus);
    }

    private void follow(JournalEntry.Signal signal, RadioSpec own) {
        // A radio that started late stays late, on top of the delay that the rig cannot see.
        own.transmitter()
                .ifPresent(
                        real -> timeline.allowForRadio(real.delayToleranceS() + Math.max(0, signal.latestNs()) / 1e9));
        if (feed == Feed.SIGNAL) {
            timeline.onAir(start.plusNanos(signal.plannedNs()), signal.satellites());
        }
    }

    /** The time that a port takes to come back after a power cut is the device's, though no epoch could be sent. */
    private void bridge(JournalEntry.Gap gap) {
        Outgoing link = sent.get(gap.link());
        if (link != null && link.carriesSky() && PowerAudit.explains(record, gap)) {
            for (long atNs = gap.atNs() - gap.durationNs(); atNs < gap.atNs(); atNs += GAP_TICK_NS) {
                timeline.tick(start.plusNanos(atNs));
            }
        }
    }

    private void deliver(Sample sample, Timeline.Dispatch dispatch) {
        if (timeline.isGarbled(sample.time(), dispatch)) {
            return;
        }
        rivals.accept(sample, dispatch.planned(), timeline);
        if (feed == Feed.FIXES && sample instanceof FixSample fix) {
            timeline.fixSent(fix, dispatch);
        }
        if (feed != Feed.MEASUREMENTS) {
            return;
        }
        navigationSent.learn(sample);
        Optional<Solution> opinion = bank.accept(sample);
        if (sample instanceof GnssEpoch epoch) {
            timeline.epoch(epoch.time(), navigationSent.usableSatellites(epoch), dispatch, opinion);
        } else if (sample instanceof RangeEpoch epoch) {
            timeline.epoch(epoch.time(), epoch.satellites(), dispatch, opinion);
        }
    }
}
