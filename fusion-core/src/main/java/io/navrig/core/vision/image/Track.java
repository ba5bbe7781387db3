package io.navrig.core.vision.image;

import io.navrig.core.sample.StereoFrame.Feature;
import java.util.Optional;

/** A feature of one pair, and how it looks there in the left image. */
record Track(Feature feature, Patch patch) {
    static Track of(int id, Patch patch, Pixel right) {
        return new Track(new Feature(id, patch.centre().u(), patch.centre().v(), right.u()), patch);
    }

    /** Empty for a corner that has no partner in the right image. */
    static Optional<Track> begin(int id, ImagePair images, StereoMatcher matcher, Pixel corner) {
        return Patch.cut(images.left, corner)
                .flatMap(patch -> matcher.search(patch).map(right -> of(id, patch, right)));
    }
}
