package io.navrig.core.vision;

import io.navrig.core.sample.StereoFrame;
import io.navrig.core.sample.StereoFrame.Feature;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One track in two frames. */
public record Match(Feature before, Feature after) {
    /** The tracks that both frames hold, in the later one's order. There are none if the camera has changed. */
    public static List<Match> between(StereoFrame before, StereoFrame after) {
        if (!before.camera().equals(after.camera())) {
            return List.of();
        }
        Map<Integer, Feature> earlier = new HashMap<>();
        for (Feature feature : before.features()) {
            earlier.put(feature.track(), feature);
        }
        List<Match> matches = new ArrayList<>();
        for (Feature feature : after.features()) {
            Feature partner = earlier.remove(feature.track());
            if (partner != null && isFinite(partner) && isFinite(feature)) {
                matches.add(new Match(partner, feature));
            }
        }
        return matches;
    }

    private static boolean isFinite(Feature feature) {
        return Double.isFinite(feature.leftUPx() + feature.vPx() + feature.rightUPx());
    }
}
