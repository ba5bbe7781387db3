package io.navrig.device;

import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Input;
import io.navrig.core.estimate.Solution;
import io.navrig.core.sample.Epoch;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.link.LinkSpec;
import io.navrig.setup.EstimatorSpec;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An estimator on a device's links. It answers each epoch once, and between them whenever it reckons on by itself. */
public final class Solver implements AutoCloseable {
    /** An epoch that is older than this shows that the time was wrong before. */
    private static final double MAX_DELAY_S = 60;

    private final Estimator estimator;
    private final boolean takesFixes;
    private @Nullable GpsTime answered;

    /** The solution is empty for "no fix". */
    public record Answer(GpsTime time, Optional<Solution> solution) {}

    public Solver(EstimatorSpec spec, EstimatorOptions options, List<LinkSpec> links) {
        estimator = spec.create(options);
        takesFixes =
                spec.recipe().needs().contains(Input.FIXES) && links.stream().anyMatch(LinkSpec::sendsFixes);
    }

    /** Of a device that is sent both measurements and fixes, one kind sets the epochs and the other is passed over. */
    boolean isEpoch(Sample sample) {
        return takesFixes ? sample instanceof FixSample : sample instanceof Epoch;
    }

    public Optional<Answer> accept(Sample sample) {
        if (isEpoch(sample)) {
            return ifNew(new Answer(sample.time(), estimator.accept(sample)));
        }
        return sample instanceof Epoch || sample instanceof FixSample
                ? Optional.empty()
                : estimator
                        .accept(sample)
                        .flatMap(reckoned -> ifNew(new Answer(reckoned.time(), Optional.of(reckoned))));
    }

    @Override
    public void close() {
        estimator.close();
    }

    private Optional<Answer> ifNew(Answer answer) {
        if (answered != null
                && !answered.isBefore(answer.time())
                && answered.secondsSince(answer.time()) < MAX_DELAY_S) {
            return Optional.empty();
        }
        answered = answer.time();
        return Optional.of(new Answer(answer.time(), answer.solution().filter(Solution::isFinite)));
    }
}
