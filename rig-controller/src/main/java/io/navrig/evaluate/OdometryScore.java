package io.navrig.evaluate;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.RotationFit;
import io.navrig.core.geo.Vec3;
import io.navrig.format.stereo.FrameTrack;
import io.navrig.input.Damage;
import io.navrig.input.InputException;
import io.navrig.input.Source;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A camera's track held against its true poses, frame by frame and in three dimensions.
 *
 * @param scored the frames that both have
 * @param distanceM along the truth, between those
 * @param endErrorShare of that distance; null if the camera did not move
 * @param alignedRmsM the absolute trajectory error: what the best rotation and shift of the track leave
 */
public record OdometryScore(
        long truthFrames,
        long positions,
        long scored,
        double distanceM,
        double endErrorM,
        @Nullable Double endErrorShare,
        double maxM,
        @JsonProperty("rms_3d_m") double rms3dM,
        double alignedRmsM) {

    private record Counts(long positions, long truths) {}

    public static OdometryScore of(Path track, Path truth, Consumer<String> notices) {
        Tally tally = new Tally();
        Counts counts = pair(track, truth, notices, tally::add);
        if (tally.count == 0) {
            throw new InputException(
                    track,
                    "none of its " + counts.positions() + " frames is among the " + counts.truths() + " of " + truth);
        }
        if (counts.positions() != counts.truths() || tally.count != counts.positions()) {
            notices.accept(track + " has " + counts.positions() + " frames and " + truth + " has " + counts.truths()
                    + "; only the " + tally.count + " with the same number are scored");
        }
        Vec3 meanM = tally.sumM.times(1.0 / tally.count);
        Vec3 trueMeanM = tally.trueSumM.times(1.0 / tally.count);
        // Taking the means out afterwards saves a pass.
        Quaternion turn = tally.fit
                .add(tally.sumM.times(-1), trueMeanM)
                .rotation()
                .filter(_ -> Double.isFinite(tally.squaresM2))
                .orElseThrow(() -> new InputException(
                        track, "its positions, or those of " + truth + ", are too large to compare"));
        Tally aligned = new Tally();
        pair(
                track,
                truth,
                _ -> {},
                (atM, trueM) -> aligned.add(turn.rotate(atM.minus(meanM)).plus(trueMeanM), trueM));
        return new OdometryScore(
                counts.truths(),
                counts.positions(),
                tally.count,
                RunResult.rounded(tally.distanceM),
                RunResult.rounded(tally.lastM),
                tally.distanceM > 0 ? RunResult.rounded(tally.lastM / tally.distanceM) : null,
                RunResult.rounded(tally.maxM),
                tally.rmsM(),
                aligned.rmsM());
    }

    private static Counts pair(Path track, Path truth, Consumer<String> notices, BiConsumer<Vec3, Vec3> action) {
        Damage damage = new Damage();
        long positions = 0;
        long truths = 0;
        try (Source<FrameTrack.Point> ours = FrameTrack.open(track, new Damage());
                Source<FrameTrack.Point> theirs = FrameTrack.open(truth, damage)) {
            FrameTrack.Point own = ours.next();
            FrameTrack.Point other = theirs.next();
            while (own != null || other != null) {
                long frame = Math.min(
                        own == null ? Long.MAX_VALUE : own.frame(), other == null ? Long.MAX_VALUE : other.frame());
                if (own != null && other != null && own.frame() == other.frame()) {
                    action.accept(own.positionM(), other.positionM());
                }
                if (own != null && own.frame() == frame) {
                    positions++;
                    own = ours.next();
                }
                if (other != null && other.frame() == frame) {
                    truths++;
                    other = theirs.next();
                }
            }
        }
        damage.report(truth, notices);
        return new Counts(positions, truths);
    }

    private static final class Tally {
        private final RotationFit fit = new RotationFit();
        private Vec3 sumM = Vec3.ZERO;
        private Vec3 trueSumM = Vec3.ZERO;
        private Vec3 lastTrueM = Vec3.ZERO;
        private long count;
        private double distanceM;
        private double lastM;
        private double maxM;
        private double squaresM2;

        void add(Vec3 atM, Vec3 trueM) {
            distanceM += count == 0 ? 0 : trueM.minus(lastTrueM).norm();
            count++;
            lastTrueM = trueM;
            lastM = atM.minus(trueM).norm();
            maxM = Math.max(maxM, lastM);
            squaresM2 += lastM * lastM;
            sumM = sumM.plus(atM);
            trueSumM = trueSumM.plus(trueM);
            fit.add(atM, trueM);
        }

        double rmsM() {
            return RunResult.rounded(Math.sqrt(squaresM2 / count));
        }
    }
}
