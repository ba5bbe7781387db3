package io.navrig.evaluate;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.navrig.check.Distribution;
import io.navrig.drive.Pose;
import io.navrig.drive.Truth;
import io.navrig.format.TrackPoint;
import io.navrig.input.InputException;
import io.navrig.input.Source;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A solution file held against a truth file.
 *
 * @param scored the solution's positions that have a truth
 * @param availability the share of the truth's epochs that have a position
 * @param withHpl the scored positions that have a protection level
 * @param bounded of those, the share whose error is within it
 * @param lateralM null, like those after it, where the tracks lack what it takes
 */
public record Score(
        long truthEpochs,
        long positions,
        long scored,
        double availability,
        @JsonProperty("h50_m") double h50M,
        @JsonProperty("h95_m") double h95M,
        double maxM,
        double horizontalRmsM,
        @JsonProperty("rms_3d_m") @Nullable Double rms3dM,
        long withHpl,
        @Nullable Double bounded,
        @Nullable Double medianHplM,
        @Nullable Spread lateralM,
        @Nullable Spread longitudinalM,
        @Nullable Spread headingDeg,
        @Nullable Consistency consistency) {
    /** Of the sizes of some errors. */
    public record Spread(long values, double p50, double p95, double max) {
        static @Nullable Spread of(Distribution sizes) {
            return sizes.count() == 0
                    ? null
                    : new Spread(
                            sizes.count(),
                            sizes.percentile(50).orElseThrow(),
                            sizes.percentile(95).orElseThrow(),
                            sizes.percentile(100).orElseThrow());
        }
    }

    /**
     * How the errors compare with the stated covariances.
     *
     * @param outside the share of the positions whose error is outside the 99% ellipse of their covariance
     * @param medianSigmaM along the major axis
     */
    public record Consistency(long values, double outside, double medianSigmaM) {}

    public static Score of(
            Path solutionFile, Path truthFile, Supplier<Source<TrackPoint>> solutions, ScoringEpochs epochs) {
        Tally tally = new Tally();
        try (Source<TrackPoint> solution = epochs.within(solutions.get());
                Truth truth = new Truth(epochs.points().get(), epochs.maxGapS())) {
            solution.forEach(point -> tally.add(point, truth.poseAt(point.time())));
        }
        long truthEpochs = 0;
        long matched = 0;
        try (Source<TrackPoint> solution = solutions.get();
                Source<TrackPoint> truth = epochs.within(epochs.points().get())) {
            TrackPoint point = solution.next();
            for (TrackPoint wanted = truth.next(); wanted != null; wanted = truth.next()) {
                while (point != null && wanted.time().secondsSince(point.time()) > Truth.SAME_EPOCH_S) {
                    point = solution.next();
                }
                truthEpochs++;
                matched += point != null && point.time().secondsSince(wanted.time()) <= Truth.SAME_EPOCH_S ? 1 : 0;
            }
        }
        if (tally.errorsM.count() == 0) {
            throw new InputException(
                    solutionFile,
                    "none of its " + tally.positions + " positions falls within the " + truthEpochs + " epochs of "
                            + truthFile);
        }
        return tally.score(truthEpochs, (double) matched / Math.max(1, truthEpochs));
    }

    private static final class Tally {
        private final Distribution errorsM = new Distribution();
        private final Distribution levelsM = new Distribution();
        private final Distribution lateralM = new Distribution();
        private final Distribution longitudinalM = new Distribution();
        private final Distribution headingDeg = new Distribution();
        private final Distribution sigmasM = new Distribution();
        private long outside;
        private long positions;
        private long withinLevel;
        private double horizontalSquaresM2;
        /** NaN once any height is unknown. */
        private double verticalSquaresM2;

        void add(TrackPoint point, Optional<Pose> truth) {
            positions++;
            if (truth.isPresent()) {
                double errorM = Truth.horizontalErrorM(truth.get().position(), point.position());
                errorsM.add(errorM);
                horizontalSquaresM2 += errorM * errorM;
                verticalSquaresM2 += Math.pow(
                        point.position().heightM() - truth.get().position().heightM(), 2);
                addDirections(point, truth.get());
                point.hplM().ifPresent(levelM -> {
                    levelsM.add(Math.clamp(levelM, 0, 1e9));
                    withinLevel += errorM <= levelM ? 1 : 0;
                });
            }
        }

        private void addDirections(TrackPoint point, Pose truth) {
            truth.lateralErrorM(point.position()).ifPresent(lateralM::add);
            truth.longitudinalErrorM(point.position()).ifPresent(longitudinalM::add);
            truth.headingErrorDeg(point.headingRad()).ifPresent(headingDeg::add);
            point.covariance().ifPresent(covariance -> {
                sigmasM.add(covariance.majorSigmaM() < 1e9 ? covariance.majorSigmaM() : 1e9);
                outside += covariance.chiSquare(truth.errorEnuM(point.position())) <= Pose.CHI_SQUARE_99 ? 0 : 1;
            });
        }

        Score score(long truthEpochs, double availability) {
            long scored = errorsM.count();
            return new Score(
                    truthEpochs,
                    positions,
                    scored,
                    RunResult.rounded(availability),
                    errorsM.percentile(50).orElseThrow(),
                    errorsM.percentile(95).orElseThrow(),
                    errorsM.percentile(100).orElseThrow(),
                    RunResult.rounded(Math.sqrt(horizontalSquaresM2 / scored)),
                    Double.isNaN(verticalSquaresM2)
                            ? null
                            : RunResult.rounded(Math.sqrt((horizontalSquaresM2 + verticalSquaresM2) / scored)),
                    levelsM.count(),
                    levelsM.count() == 0 ? null : RunResult.rounded((double) withinLevel / levelsM.count()),
                    RunResult.rounded(levelsM.percentile(50)),
                    Spread.of(lateralM),
                    Spread.of(longitudinalM),
                    Spread.of(headingDeg),
                    sigmasM.count() == 0
                            ? null
                            : new Consistency(
                                    sigmasM.count(),
                                    RunResult.rounded((double) outside / sigmasM.count()),
                                    sigmasM.percentile(50).orElseThrow()));
        }
    }
}
