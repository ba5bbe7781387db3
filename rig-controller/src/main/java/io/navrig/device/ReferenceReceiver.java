package io.navrig.device;

import io.navrig.accel.Compute;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Solution;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.format.nmea.NmeaEncoder;
import io.navrig.link.LinkSpec;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A positioning device that knows only its fitting and the bytes that reach it. It answers each epoch with NMEA. Not
 * thread-safe.
 */
public final class ReferenceReceiver implements AutoCloseable {
    private static final double LATE_OUTPUT_S = 0.5;
    private static final int ROLLOVER_WEEKS = 1024;
    private static final double OVERCONFIDENT_VARIANCE = 0.01;

    /** Bytes that follow one another within this are of one write. */
    private static final long BURST_GAP_NS = 5_000_000;

    private final Set<Defect> defects;
    private final Supplier<Solver> solvers;
    private final List<LinkSpec> links;
    private final SensorDelays delays;
    private final Deque<Solver.Answer> heldBack = new ArrayDeque<>();
    private final Consumer<byte[]> output;
    private final EpochClock clock;
    private final List<Burst> bursts;
    private Solver solver;
    private Intake intake;
    private boolean powered = true;
    private @Nullable Solution first;

    /** An epoch is timed by its first byte, since a line takes tens of milliseconds to bring the last. */
    private static final class Burst {
        private long fromNs;
        private long lastNs;
        private boolean open;

        long startOf(long atNs) {
            fromNs = open && atNs - lastNs <= BURST_GAP_NS ? fromNs : atNs;
            lastNs = atNs;
            open = true;
            return fromNs;
        }
    }

    /** The date stands for a receiver's battery-backed clock: RTCM does not say which week it is. */
    public ReferenceReceiver(
            DeviceSpec.Reference spec,
            List<LinkSpec> links,
            Fitting fitting,
            GpsTime date,
            Compute compute,
            Consumer<byte[]> output) {
        defects = spec.defects();
        EstimatorOptions options =
                new EstimatorOptions(compute, 0, !defects.contains(Defect.NO_FAULT_DETECTION)).with(fitting.setup());
        solvers = () -> new Solver(spec.estimator(), options, links);
        this.links = links;
        delays = fitting.delays();
        solver = solvers.get();
        intake = new Intake(links, delays);
        bursts = links.stream().map(_ -> new Burst()).toList();
        clock = new EpochClock(date);
        this.output = output;
    }

    /** Without power it hears nothing, and forgets all but the time. */
    public void setPower(boolean on) {
        powered = on;
        if (!on) {
            solver.close();
            solver = solvers.get();
            intake = new Intake(links, delays);
            heldBack.clear();
            first = null;
        }
    }

    /** Takes bytes from a link, with their arrival on any monotonic clock. */
    public void accept(int link, byte[] bytes, long atNs) {
        if (!powered) {
            return;
        }
        Burst burst = bursts.get(link);
        long measuredNs = burst.startOf(atNs) - delays.gnssNs();
        intake.accept(link, bytes, clock.at(atNs), sample -> {
            burst.open = false;
            // Until an epoch has set the clock, a reading cannot be dated.
            if (solver.isEpoch(sample)
                    ? clock.advances(sample.time(), measuredNs)
                    : clock.isSet() || delays.ofReading(sample).isEmpty()) {
                solver.accept(sample).ifPresent(this::answer);
            }
        });
    }

    @Override
    public void close() {
        solver.close();
    }

    private void answer(Solver.Answer fresh) {
        if (defects.contains(Defect.MUTE)) {
            return;
        }
        heldBack.add(fresh);
        double holdS = defects.contains(Defect.LATE_OUTPUT) ? LATE_OUTPUT_S : 0;
        while (!heldBack.isEmpty()
                && fresh.time().secondsSince(heldBack.getFirst().time()) >= holdS) {
            output.accept(sentences(heldBack.removeFirst()));
        }
    }

    private byte[] sentences(Solver.Answer answer) {
        if (first == null) {
            first = answer.solution().orElse(null);
        }
        GpsTime time = answer.time();
        if (defects.contains(Defect.WEEK_ROLLOVER)) {
            UtcTime utc = UtcTime.of(time);
            time = new UtcTime(utc.date().minusWeeks(ROLLOVER_WEEKS), utc.nanoOfDay()).toGps();
        }
        Solution solution = defects.contains(Defect.FROZEN_POSITION)
                ? first
                : answer.solution().orElse(null);
        return solution == null
                ? NmeaEncoder.noFix(time)
                : NmeaEncoder.fix(stated(solution).datedAt(time));
    }

    private Solution stated(Solution solution) {
        return solution.covariance()
                .filter(_ -> defects.contains(Defect.OVERCONFIDENT))
                .map(own -> solution.withCovariance(new LevelCovariance(
                        OVERCONFIDENT_VARIANCE * own.eastM2(),
                        OVERCONFIDENT_VARIANCE * own.northM2(),
                        OVERCONFIDENT_VARIANCE * own.eastNorthM2())))
                .orElse(solution);
    }
}
