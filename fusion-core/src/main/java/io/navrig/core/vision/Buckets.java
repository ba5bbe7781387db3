package io.navrig.core.vision;

import io.navrig.core.vehicle.StereoCamera;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;

/** Spreads matches over the image, so that one well-textured lorry cannot outvote the rest of the scene. */
public final class Buckets {
    private static final int SIDE = 3;

    private Buckets() {}

    /** At most a quota from each ninth of the later left image, picked at random. */
    public static List<Match> pick(StereoCamera camera, List<Match> matches, int quota, RandomGenerator random) {
        List<Match> shuffled = new ArrayList<>(matches);
        Collections.shuffle(shuffled, random);
        int[] counts = new int[SIDE * SIDE];
        List<Match> picked = new ArrayList<>();
        for (Match match : shuffled) {
            int bucket = SIDE * third(match.after().vPx(), camera.heightPx())
                    + third(match.after().leftUPx(), camera.widthPx());
            if (counts[bucket] < quota) {
                counts[bucket]++;
                picked.add(match);
            }
        }
        return picked;
    }

    private static int third(double px, int sizePx) {
        return Math.clamp((int) (SIDE * px / sizePx), 0, SIDE - 1);
    }
}
