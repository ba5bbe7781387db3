package io.navrig.bench;

import io.navrig.check.Feed;
import io.navrig.config.Device;
import io.navrig.config.LiveSky;
import io.navrig.config.Rig;
import io.navrig.config.Scenario;
import io.navrig.core.sample.Epoch;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.device.RadioSpec;
import io.navrig.drive.SignalFile;
import io.navrig.drive.Truth;
import io.navrig.fault.FaultInjector;
import io.navrig.fault.InjectedFault;
import io.navrig.format.TrackPoint;
import io.navrig.input.Setting;
import io.navrig.input.Source;
import io.navrig.input.Window;
import io.navrig.link.HostTiming;
import io.navrig.link.LinkSpec;
import io.navrig.pace.Event;
import io.navrig.pace.LineBudget;
import io.navrig.pace.Schedule;
import io.navrig.pace.SolvedFixes;
import io.navrig.rf.Baseband;
import io.navrig.rf.IqFormat;
import io.navrig.rf.RecordedBaseband;
import io.navrig.wire.WireInjector;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The whole run worked out once with nothing connected. Every input error shows here, before a port opens, and so does
 * what each fault will really do.
 */
record Rehearsal(
        long events,
        long bytes,
        long blocks,
        double durationS,
        double lastWriteS,
        boolean solvesFixes,
        boolean clockInDoubt,
        Map<String, Feed> feeds,
        Set<String> linksWithFd,
        List<InjectedFault> faults,
        List<String> notices) {
    /** A recording with no fix of its own by then is taken to have none. */
    private static final double FIRST_FIX_WITHIN_S = 60;

    private static final int MAX_NOTICES = 20;

    static Rehearsal of(Scenario scenario, Rig rig, boolean keepsLineRates) {
        Set<String> notices = new LinkedHashSet<>();
        Consumer<String> distinct = notice -> {
            notices.add(
                    notices.size() < MAX_NOTICES || notices.contains(notice)
                            ? notice
                            : "further notices about the drive are left out; 'navrig inspect' describes each file");
        };
        FaultInjector faults = scenario.injector();
        WireInjector wires = new WireInjector(
                scenario.faults().onWires(), rig.links(), scenario.drive().start());

        LineBudget budget = new LineBudget(rig.links());
        boolean solvesFixes = rig.links().stream().anyMatch(LinkSpec::sendsFixes) && !hasFixes(scenario);
        Reach reach = new Reach(rig, solvesFixes);
        List<EstimatorNeeds> estimators = EstimatorNeeds.of(scenario, rig);
        long events = 0;
        long bytes = 0;
        long lastNs = 0;
        try (Schedule schedule = new Schedule(
                samples(scenario, faults, solvesFixes, !rig.radios().isEmpty(), distinct),
                scenario.drive().start(),
                scenario.drive()::latencyNs,
                rig.links(),
                wires,
                distinct,
                reach)) {
            for (Event event = schedule.next(); event != null; event = schedule.next()) {
                budget.add(event);
                for (EstimatorNeeds estimator : estimators) {
                    estimator.accept(event);
                }
                events++;
                lastNs = event.plannedNs();
                bytes += event.bytes().length;
            }
        }
        double durationS = scenario.drive() instanceof LiveSky sky ? sky.durationS() : faults.durationS();
        if (keepsLineRates) {
            budget.check(durationS);
        }
        Setting drive = scenario.source().get("drive");
        Window part = Window.read(drive);
        part.requireWithin(part.fromS() + durationS, drive);
        scenario.requirements().checks().forEach(check -> check.requireWithin(durationS));
        checkTruth(scenario, durationS);
        List<InjectedFault> injected = scenario.faults()
                .injected(faults.finish(notices::add), wires.finish(durationS, notices::add), durationS);
        for (Device device : rig.devices()) {
            wires.requireReach(device.links(), device.label());
            if (device.radio().isEmpty()) {
                wires.refuseToHide(injected, faults::kindsChangedBy, device.links(), device.label());
            }
        }
        estimators.forEach(EstimatorNeeds::checkDrive);
        reach.check(scenario, faults, notices::add);
        estimators.forEach(EstimatorNeeds::checkLinks);
        ByteReach.check(scenario, rig);
        rig.radios().forEach(radio -> checkSignal(scenario, radio));
        boolean clockInDoubt = scenario.drive() instanceof LiveSky && !HostTiming.clockIsSynchronised();
        if (clockInDoubt) {
            notices.add("this machine's clock is not synchronised, and under a live sky it dates every arrival");
        }
        Map<String, Feed> feeds = new TreeMap<>();
        rig.devices().forEach(device -> feeds.put(device.id(), reach.feed(device)));
        return new Rehearsal(
                events,
                bytes,
                reach.blocks(),
                durationS,
                lastNs / 1e9,
                solvesFixes,
                clockInDoubt,
                feeds,
                reach.withFd(),
                injected,
                List.copyOf(notices));
    }

    /** The same events again, for the run itself. */
    Schedule schedule(Scenario scenario, Rig rig) {
        // With the signal too, since periodic frames go out with whatever sample comes next.
        return quietSchedule(scenario, rig.links(), solvesFixes, !rig.radios().isEmpty());
    }

    static Schedule quietSchedule(Scenario scenario, List<LinkSpec> links, boolean solvesFixes, boolean withSignal) {
        GpsTime start = scenario.drive().start();
        return new Schedule(
                samples(scenario, scenario.injector(), solvesFixes, withSignal, _ -> {}),
                start,
                scenario.drive()::latencyNs,
                links,
                new WireInjector(scenario.faults().onWires(), links, start),
                _ -> {},
                (_, _) -> {});
    }

    private static Source<Sample> samples(
            Scenario scenario,
            FaultInjector faults,
            boolean solvesFixes,
            boolean withSignal,
            Consumer<String> notices) {
        Source<Sample> faulted = (withSignal
                        ? scenario.samplesWithSignal(notices)
                        : scenario.drive().samples(scenario.seed(), notices))
                .flatMap(faults::apply);
        return solvesFixes ? faulted.flatMap(new SolvedFixes()::instead) : faulted;
    }

    static boolean hasFixes(Scenario scenario) {
        GpsTime start = scenario.drive().start();
        boolean measured = false;
        try (Source<Sample> samples = scenario.drive().samples(scenario.seed(), _ -> {})) {
            for (Sample sample = samples.next(); sample != null; sample = samples.next()) {
                measured |= sample instanceof Epoch;
                if (sample instanceof FixSample
                        || (measured && sample.time().secondsSince(start) > FIRST_FIX_WITHIN_S)) {
                    return sample instanceof FixSample;
                }
            }
        }
        return false;
    }

    private static void checkSignal(Scenario scenario, RadioSpec radio) {
        IqFormat format = radio.format(scenario.drive().signalFile().map(SignalFile::sigmf));
        try (Source<Sample> samples = samples(scenario, scenario.injector(), false, true, _ -> {})) {
            Baseband.rehearse(samples, format);
        }
        scenario.drive().signalFile().ifPresent(file -> new RecordedBaseband(() -> null, file, format, 0).close());
    }

    private static void checkTruth(Scenario scenario, double durationS) {
        Optional<Setting> named = scenario.source().get("drive").find("truth");
        if (named.isEmpty()) {
            return;
        }
        GpsTime start = scenario.drive().start();
        GpsTime first = null;
        GpsTime last = null;
        boolean overlaps = false;
        try (Source<TrackPoint> truth = scenario.drive().truth().orElseThrow()) {
            for (TrackPoint point = truth.next(); point != null; point = truth.next()) {
                last = point.time();
                first = first == null ? last : first;
                overlaps |= last.secondsSince(start) >= -Truth.SAME_EPOCH_S && last.secondsSince(start) <= durationS;
            }
        }
        if (!overlaps) {
            throw named.get()
                    .error("the truth " + (first == null ? "has no points" : "runs from " + first + " to " + last)
                            + ", and the drive from " + start + " to " + start.plusSeconds(durationS));
        }
    }
}
