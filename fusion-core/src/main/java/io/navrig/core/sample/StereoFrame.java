package io.navrig.core.sample;

import io.navrig.core.time.GpsTime;
import io.navrig.core.vehicle.StereoCamera;
import java.util.List;

/** The features that a stereo camera's tracker sees in one pair of images. In the dark the list is empty. */
public record StereoFrame(GpsTime time, StereoCamera camera, List<Feature> features) implements Sample {
    public StereoFrame {
        features = List.copyOf(features);
    }

    /**
     * One point in both rectified images.
     *
     * @param track the same in consecutive frames while the tracker believes that it follows one point
     */
    public record Feature(int track, double leftUPx, double vPx, double rightUPx) {}
}
