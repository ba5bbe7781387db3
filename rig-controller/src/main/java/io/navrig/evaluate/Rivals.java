package io.navrig.evaluate;

import io.navrig.config.Comparison;
import io.navrig.config.Device;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Solution;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import java.util.List;

/** The comparisons of one device. */
record Rivals(List<Rival> all) implements AutoCloseable {
    static final Rivals NONE = new Rivals(List.of());

    static Rivals of(List<Comparison> comparisons, EstimatorOptions options, Device device, Traces traces) {
        return new Rivals(comparisons.stream()
                .map(comparison -> new Rival(comparison, options, device.links(), traces))
                .toList());
    }

    void accept(Sample sample, GpsTime now, Timeline timeline) {
        for (Rival rival : all) {
            rival.accept(sample)
                    .ifPresent(answer -> timeline.compare(
                            answer.time(),
                            answer.solution().map(Solution::position),
                            now,
                            (timeS, errorM) -> rival.answered(timeS, answer.solution(), errorM)));
        }
    }

    @Override
    public void close() {
        all.forEach(Rival::close);
    }
}
