package io.navrig.core.fusion;

import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.FilterView;
import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.Solution;
import io.navrig.core.sample.Readings;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes an estimator of a {@link Navigator}. It holds readings back until their epoch has come, sorts them, leaves out
 * what no sensor could have measured, and makes up empty epochs while the receiver is silent.
 */
public final class Sequencer implements Estimator {
    /** A reading that is later than this is left out. */
    public static final double MAX_AGE_S = 0.5;

    /** How long past its time an epoch is waited for, at first and at most. */
    private static final double FIRST_PATIENCE_S = 0.6;

    private static final double MAX_PATIENCE_S = 3;

    private static final long MIN_INTERVAL_NS = 10_000_000;
    private static final long MAX_INTERVAL_NS = 1_000_000_000;

    /** After this long with nothing at all, the filter knows too little to build on. */
    private static final double MAX_SILENCE_S = 120;

    /** So many epochs in a row from the far past or future mean that the clock has been set. */
    private static final int EPOCHS_TO_BELIEVE = 3;

    private static final int MAX_HELD = 20_000;

    private final Supplier<Navigator> navigators;
    private final Feed feed;
    private final List<Sample> held = new ArrayList<>();
    private Navigator navigator;
    private @Nullable GpsTime reached;
    private @Nullable GpsTime lastEpoch;
    private long intervalNs = MAX_INTERVAL_NS;
    private double patienceS = FIRST_PATIENCE_S;
    private int strayEpochs;
    private int readingsPastDue;

    private Sequencer(Feed feed, Supplier<Navigator> navigators) {
        this.feed = feed;
        this.navigators = navigators;
        navigator = navigators.get();
    }

    /** For a filter on ranges. The supplier is asked again whenever the filter must start afresh. */
    public static Estimator tight(EstimatorOptions options, Supplier<Navigator> navigators) {
        return new Sequencer(new Feed(options, false), navigators);
    }

    /** For a filter on fixes. */
    public static Estimator loose(EstimatorOptions options, Supplier<Navigator> navigators) {
        return new Sequencer(new Feed(options, true), navigators);
    }

    @Override
    public Optional<Solution> accept(Sample sample) {
        if (Readings.isPlausible(sample)) {
            hold(sample);
            return coastIfOverdue(sample.time());
        }
        return feed.accept(sample).filter(input -> admit(input.time())).flatMap(this::advance);
    }

    @Override
    public Optional<FilterView> view() {
        return navigator.view();
    }

    private void hold(Sample reading) {
        if (held.size() == MAX_HELD) {
            held.subList(0, MAX_HELD / 2).clear();
        }
        held.add(reading);
    }

    /** It takes two readings in a row, so that one wrong time stamp does not skip an epoch. */
    private Optional<Solution> coastIfOverdue(GpsTime now) {
        if (reached == null) {
            return Optional.empty();
        }
        double overdueS = now.secondsSince(reached) - intervalNs / 1e9;
        readingsPastDue = overdueS > patienceS && overdueS < MAX_SILENCE_S ? readingsPastDue + 1 : 0;
        return readingsPastDue < 2 ? Optional.empty() : advance(feed.nothing(reached.plusNanos(intervalNs)));
    }

    private boolean admit(GpsTime time) {
        if (reached == null || lastEpoch == null) {
            lastEpoch = time;
            return true;
        }
        double aheadS = time.secondsSince(reached);
        boolean stray = aheadS < -MAX_PATIENCE_S || aheadS > MAX_SILENCE_S;
        strayEpochs = stray ? strayEpochs + 1 : 0;
        if (strayEpochs >= EPOCHS_TO_BELIEVE) {
            navigator = navigators.get();
            reached = null;
            strayEpochs = 0;
            held.removeIf(reading -> Math.abs(reading.time().secondsSince(time)) > MAX_PATIENCE_S);
            return admit(time);
        }
        if (stray || !lastEpoch.isBefore(time)) {
            return false;
        }
        // A gap says nothing of the rate, and an epoch a few milliseconds off must not skew the made-up ones.
        long stepNs = Math.round((double) time.nanosSince(lastEpoch) / MIN_INTERVAL_NS) * MIN_INTERVAL_NS;
        intervalNs = stepNs > 0 && stepNs <= MAX_INTERVAL_NS ? stepNs : intervalNs;
        lastEpoch = time;
        if (aheadS <= 0) {
            patienceS = Math.min(MAX_PATIENCE_S, patienceS + intervalNs / 1e9);
        }
        return aheadS > 0;
    }

    private Optional<Solution> advance(GnssInput input) {
        GpsTime before = reached;
        held.sort(Comparator.comparing(Sample::time));
        int due = 0;
        for (; due < held.size() && !input.time().isBefore(held.get(due).time()); due++) {
            if (before == null || before.secondsSince(held.get(due).time()) <= MAX_AGE_S) {
                navigator.sense(held.get(due));
            }
        }
        held.subList(0, due).clear();
        reached = input.time();
        Optional<Solution> solution = navigator.update(input);
        if (solution.isPresent() && !solution.get().isFinite()) {
            navigator = navigators.get();
            return Optional.empty();
        }
        return solution;
    }
}
