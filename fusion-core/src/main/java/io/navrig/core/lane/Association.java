package io.navrig.core.lane;

import java.util.List;

/** Decides which marking a detection is, and so which lanes the vehicle may be in. */
interface Association {
    /** Updates the tracks. The result has the likeliest first, and weights that add up to one. */
    List<LaneTrack> see(List<LaneTrack> tracks, Detection detection);
}
