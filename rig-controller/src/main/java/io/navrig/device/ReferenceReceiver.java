package io.navrig.device;

import io.navrig.accel.Compute;
import io.navrig.core.catalog.Estimators;
import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Solution;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.format.nmea.NmeaEncoder;
import io.navrig.link.LinkSpec;
import io.navrig.protocol.Stimulus;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A GNSS receiver that knows only the bytes that reach it. It answers each epoch with NMEA. Not thread-safe. */
public final class ReferenceReceiver implements AutoCloseable {
    private static final double LATE_OUTPUT_S = 0.5;
    private static final int ROLLOVER_WEEKS = 1024;

    private final Set<Defect> defects;
    private final Supplier<Estimator> estimators;
    private final List<LinkSpec> links;
    private Estimator estimator;
    private List<Optional<Stimulus.Decoder>> decoders;
    private boolean powered = true;
    private final Deque<Answer> heldBack = new ArrayDeque<>();
    private final Consumer<byte[]> output;
    private @Nullable Solution first;
    private final EpochClock clock;

    private record Answer(GpsTime epoch, Optional<Solution> solution) {}

    /** The date stands for a receiver's battery-backed clock: RTCM does not say which week it is. */
    public ReferenceReceiver(
            DeviceSpec.Reference spec, List<LinkSpec> links, GpsTime date, Compute compute, Consumer<byte[]> output) {
        defects = spec.defects();
        estimators = () -> Estimators.create(
                spec.estimator(), new EstimatorOptions(compute, 0, !defects.contains(Defect.NO_FAULT_DETECTION)));
        this.links = links;
        estimator = estimators.get();
        decoders = decoders(links);
        clock = new EpochClock(date);
        this.output = output;
    }

    /** Without power it hears nothing, and forgets all but the time. */
    public void setPower(boolean on) {
        powered = on;
        if (!on) {
            estimator.close();
            estimator = estimators.get();
            decoders = decoders(links);
            heldBack.clear();
            first = null;
        }
    }

    /** Takes bytes from a link, with their arrival on any monotonic clock. */
    public void accept(int link, byte[] bytes, long atNs) {
        if (!powered) {
            return;
        }
        decoders.get(link)
                .ifPresent(decoder -> decoder.accept(bytes, clock.at(atNs), sample -> {
                    if (!(sample instanceof GnssEpoch)) {
                        estimator.accept(sample);
                    } else if (clock.advances(sample.time(), atNs)) {
                        answer(new Answer(sample.time(), estimator.accept(sample)));
                    }
                }));
    }

    @Override
    public void close() {
        estimator.close();
    }

    private static List<Optional<Stimulus.Decoder>> decoders(List<LinkSpec> links) {
        return links.stream().map(link -> link.send().map(Stimulus::decoder)).toList();
    }

    private void answer(Answer fresh) {
        if (defects.contains(Defect.MUTE)) {
            return;
        }
        heldBack.add(fresh);
        double holdS = defects.contains(Defect.LATE_OUTPUT) ? LATE_OUTPUT_S : 0;
        while (!heldBack.isEmpty()
                && fresh.epoch().secondsSince(heldBack.getFirst().epoch()) >= holdS) {
            output.accept(sentences(heldBack.removeFirst()));
        }
    }

    private byte[] sentences(Answer answer) {
        if (first == null) {
            first = answer.solution().orElse(null);
        }
        GpsTime time = answer.epoch();
        if (defects.contains(Defect.WEEK_ROLLOVER)) {
            UtcTime utc = UtcTime.of(time);
            time = new UtcTime(utc.date().minusWeeks(ROLLOVER_WEEKS), utc.nanoOfDay()).toGps();
        }
        Solution solution = defects.contains(Defect.FROZEN_POSITION)
                ? first
                : answer.solution().orElse(null);
        return solution == null
                ? NmeaEncoder.noFix(time)
                : NmeaEncoder.fix(new Solution(
                        time,
                        solution.position(),
                        solution.velocityEnuMps(),
                        solution.hplM(),
                        solution.alert(),
                        solution.satellitesUsed()));
    }
}
