package io.navrig.drive;

import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.Input;
import io.navrig.core.estimate.Solution;
import io.navrig.core.smooth.Caution;
import io.navrig.core.smooth.Smoothed;
import io.navrig.core.smooth.SmoothedTrack;
import io.navrig.core.smooth.Smoother;
import io.navrig.format.TrackPoint;
import io.navrig.input.InputException;
import io.navrig.input.Source;
import io.navrig.input.Wording;
import io.navrig.setup.EstimatorSpec;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** An estimator's answers over a drive, smoothed backward, with an uncertainty that is fit for a truth. */
public final class EstimatedTrack {
    private final SmoothedTrack track;
    private final Caution caution;

    private EstimatedTrack(SmoothedTrack track, boolean onCarrier) {
        this.track = track;
        caution = Caution.of(track, onCarrier);
    }

    /** The solutions must be pulled straight from the estimator, which is asked for its filter after each. */
    public static EstimatedTrack of(
            EstimatorSpec spec, Estimator estimator, Source<Solution> solutions, Consumer<String> notices) {
        String name = spec.label();
        Path scratch = Path.of(Optional.ofNullable(System.getenv("TMPDIR"))
                .filter(folder -> !folder.isBlank())
                .orElseGet(() -> System.getProperty("java.io.tmpdir")));
        try (Smoother smoother = new Smoother(scratch)) {
            solutions.forEach(solution -> smoother.add(solution, estimator.view()));
            SmoothedTrack track = smoother.finish();
            if (track.size() == 0) {
                track.close();
                throw new InputException(name + whyEmpty(smoother));
            }
            if (!smoother.smooths()) {
                notices.accept(
                        name
                                + " has no filter to smooth, so it was run forward only, and its uncertainty rests on its protection level");
            }
            if (track.size() < smoother.epochs()) {
                notices.accept(name + " did not vouch for " + (smoother.epochs() - track.size()) + " of its "
                        + smoother.epochs() + " positions, which are left out");
            }
            return new EstimatedTrack(track, spec.recipe().needs().contains(Input.PRODUCTS));
        } catch (UncheckedIOException e) {
            throw new InputException(
                            scratch,
                            "the smoother cannot keep its scratch file here: "
                                    + Wording.cause(Objects.requireNonNull(e.getCause()))
                                    + "; TMPDIR chooses another folder")
                    .because(e);
        }
    }

    public long size() {
        return track.size();
    }

    /** In order of time. Where the estimator's clock went back, the first answer stands. */
    public Source<TrackPoint> points() {
        Iterator<Smoothed> epochs = track.iterator();
        AtomicLong reachedNs = new AtomicLong(Long.MIN_VALUE);
        Source<Smoothed> all = () -> epochs.hasNext() ? epochs.next() : null;
        return all.flatMap(epoch -> {
            long timeNs = epoch.time().roundedTo(1000).nanosSinceGpsEpoch();
            return reachedNs.getAndAccumulate(timeNs, Math::max) < timeNs ? List.of(point(epoch)) : List.of();
        });
    }

    private TrackPoint point(Smoothed epoch) {
        return new TrackPoint(
                epoch.time(),
                epoch.position(),
                OptionalDouble.empty(),
                epoch.headingRad(),
                Optional.of(caution.covariance(epoch)),
                caution.headingSigmaRad(epoch));
    }

    private static String whyEmpty(Smoother smoother) {
        if (smoother.epochs() == 0) {
            return " gave no position on this drive";
        }
        return smoother.smooths()
                ? " was in alert at every epoch"
                : " has no filter to smooth and gave no protection level to rely on, so its uncertainty is unknown";
    }
}
