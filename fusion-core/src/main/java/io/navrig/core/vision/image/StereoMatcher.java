package io.navrig.core.vision.image;

import io.navrig.core.vision.image.BlockSearch.Reach;
import java.util.Optional;

/** Finds features of the left image in the right one. */
final class StereoMatcher {
    /** Of the width: with KITTI's cameras, nothing nearer than 1.9 m. */
    private static final double MAX_DISPARITY = 1.0 / 6;

    /** Rectification is never perfect. */
    private static final double SLACK_PX = 1.5;

    private static final double MAX_ROUND_TRIP_PX = 2.5;

    private final ImagePair images;
    private final BlockSearch toRight;
    private final BlockSearch toLeft;
    private final double reachPx;

    StereoMatcher(ImagePair images) {
        this.images = images;
        Layer left = images.layers.getFirst();
        toRight = new BlockSearch(left.halvings(), left.contrast(), images.rightContrast);
        toLeft = new BlockSearch(left.halvings(), images.rightContrast, left.contrast());
        reachPx = MAX_DISPARITY * images.left.width;
    }

    /** Along the whole row. The search from right to left must lead back to the feature. */
    Optional<Pixel> search(Patch patch) {
        Optional<Pixel> rough = toRight.find(patch.centre(), new Reach(reachPx, 0, 0));
        if (rough.isEmpty()) {
            return rough;
        }
        Optional<Pixel> back = toLeft.find(rough.get(), new Reach(0, reachPx, 0));
        return back.isPresent() && back.get().distance(patch.centre()) < MAX_ROUND_TRIP_PX
                ? near(patch, rough.get())
                : Optional.empty();
    }

    /** Within a pixel or two of a guess. */
    Optional<Pixel> near(Patch patch, Pixel guess) {
        Pixel left = patch.centre();
        Optional<Pixel> right = patch.find(images.right, guess, 1);
        return right.isPresent()
                        && Math.abs(right.get().v() - left.v()) < SLACK_PX
                        && right.get().u() < left.u() + SLACK_PX
                ? right
                : Optional.empty();
    }
}
