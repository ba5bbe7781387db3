package io.navrig.core.smooth;

import io.navrig.core.estimate.FilterView;
import io.navrig.core.estimate.Solution;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Optional;

/**
 * The smoother of Rauch, Tung and Striebel (1965), for any filter. It knows no model: the filter carries each epoch's state on
 * to the next as an {@link Anchor}, and the backward pass works on the corrections to those states.
 *
 * <p>An epoch of n states takes about 12 n² bytes of scratch file, and no memory. Trouble with that file is thrown as an
 * {@link UncheckedIOException}.
 */
public final class Smoother implements AutoCloseable {
    private final Path scratch;
    private final Spool steps;
    private Optional<Step> open = Optional.empty();
    private long epochs;
    private long filtered;

    /** The files go in this folder. */
    public Smoother(Path scratch) {
        this.scratch = scratch;
        steps = new Spool(scratch);
    }

    /** Takes an estimator's next solution, with its view straight after it. */
    public void add(Solution solution, Optional<FilterView> view) {
        Optional<Link> link = view.map(FilterView::filter)
                .flatMap(filter -> filter.anchor()
                        .filter(anchor -> anchor.id() == epochs)
                        .map(anchor -> Link.of(anchor, filter.covariance())));
        open.map(step -> link.map(step::with).orElse(step)).ifPresent(step -> steps.add(step.bytes()));
        open = Optional.of(view.map(seen -> Step.of(solution, seen)).orElseGet(() -> Step.unfiltered(solution)));
        epochs++;
        filtered += view.isPresent() ? 1 : 0;
        view.ifPresent(seen -> seen.filter().anchor(epochs));
    }

    public long epochs() {
        return epochs;
    }

    /** Whether any solution came with a filter. */
    public boolean smooths() {
        return filtered > 0;
    }

    /** Runs the backward pass. The track does not need the smoother to stay open. */
    public SmoothedTrack finish() {
        open.ifPresent(step -> steps.add(step.bytes()));
        open = Optional.empty();
        SmoothedTrack track = new SmoothedTrack(scratch);
        Link.Hindsight hindsight = Link.Hindsight.NONE;
        for (Iterator<ByteBuffer> records = steps.backwards(); records.hasNext(); ) {
            Step step = Step.readFrom(records.next());
            hindsight = step.link().back(hindsight);
            step.answer(hindsight).ifPresent(track::prepend);
        }
        return track;
    }

    @Override
    public void close() {
        steps.close();
    }
}
