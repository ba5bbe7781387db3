package io.navrig.bench;

import io.navrig.config.Rig;
import io.navrig.config.Scenario;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.Drive;
import io.navrig.drive.Truth;
import io.navrig.fault.FaultInjector;
import io.navrig.fault.InjectedFault;
import io.navrig.format.TrackPoint;
import io.navrig.input.Setting;
import io.navrig.input.Source;
import io.navrig.input.Window;
import io.navrig.pace.Event;
import io.navrig.pace.LineBudget;
import io.navrig.pace.Schedule;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The whole run worked out once with nothing connected. Every input error shows here, before a port opens, and so does
 * what each fault will really do.
 */
record Rehearsal(long events, double durationS, List<InjectedFault> faults, List<String> notices) {
    private static final int MAX_NOTICES = 20;

    static Rehearsal of(Scenario scenario, Rig rig) {
        Set<String> notices = new LinkedHashSet<>();
        Consumer<String> distinct = notice -> {
            if (notices.size() < MAX_NOTICES) {
                notices.add(notice);
            }
        };
        FaultInjector faults =
                new FaultInjector(scenario.faults(), scenario.drive().start());
        LineBudget budget = new LineBudget(rig.links());
        long events = 0;
        try (Schedule schedule = schedule(scenario, rig, faults, distinct)) {
            for (Event event = schedule.next(); event != null; event = schedule.next()) {
                budget.add(event);
                events++;
            }
        }
        budget.check();
        double durationS = faults.durationS();
        Setting drive = scenario.source().get("drive");
        Window part = Window.read(drive);
        part.requireWithin(part.fromS() + durationS, drive);
        scenario.requirements().checks().forEach(check -> check.requireWithin(durationS));
        checkTruth(scenario, durationS);
        List<InjectedFault> injected = faults.finish(distinct);
        return new Rehearsal(events, durationS, injected, List.copyOf(notices));
    }

    /** The same events again, for the run itself. */
    static Schedule schedule(Scenario scenario, Rig rig) {
        return schedule(
                scenario,
                rig,
                new FaultInjector(scenario.faults(), scenario.drive().start()),
                _ -> {});
    }

    private static Schedule schedule(Scenario scenario, Rig rig, FaultInjector faults, Consumer<String> notices) {
        Drive drive = scenario.drive();
        Source<Sample> faulted =
                drive.samples(scenario.seed(), notices).flatMap(sample -> List.of(faults.apply(sample)));
        return new Schedule(faulted, drive.start(), rig.links(), notices);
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
