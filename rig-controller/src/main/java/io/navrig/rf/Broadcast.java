package io.navrig.rf;

import io.navrig.core.gnss.KeplerEphemeris;
import io.navrig.core.gnss.Klobuchar;
import io.navrig.core.time.GpsTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * What the satellites say. New data goes on the air at the next frame, so subframes 1 to 3 always match. A frame is
 * made once and kept, so that every ray of a satellite has the same bits, however late it comes.
 */
final class Broadcast {
    private static final long FRAME_NS = LnavFrame.SECONDS * 1_000_000_000L;
    private static final int KEPT_FRAMES = 3;

    private final Map<Integer, KeplerEphemeris> uploaded = new HashMap<>();
    /** The first upload since the cutover that differed from what is on the air. */
    private final Map<Integer, KeplerEphemeris> unsent = new HashMap<>();

    private final Map<Integer, KeplerEphemeris> onAir = new HashMap<>();
    private final NavigableMap<Long, Edition> editions = new TreeMap<>();
    private Klobuchar ionosphere = new Klobuchar(List.of(0.0, 0.0, 0.0, 0.0), List.of(0.0, 0.0, 0.0, 0.0));

    /** All satellites' data from one cutover on, and the frames made of it. */
    private record Edition(Map<Integer, KeplerEphemeris> ephemerides, Klobuchar ionosphere, Map<Long, int[]> frames) {}

    void upload(Klobuchar model) {
        ionosphere = model;
    }

    void upload(KeplerEphemeris ephemeris) {
        int prn = ephemeris.satellite().number();
        uploaded.put(prn, ephemeris);
        if (!onAir.containsKey(prn) || editions.isEmpty()) {
            // A satellite that has just risen has been sending this all along.
            onAir.put(prn, ephemeris);
            editions.values().forEach(edition -> edition.ephemerides().put(prn, ephemeris));
        } else if (!ephemeris.equals(onAir.get(prn))) {
            unsent.putIfAbsent(prn, ephemeris);
        }
    }

    void advanceTo(GpsTime time) {
        long frame = Math.floorDiv(time.nanosSinceGpsEpoch(), FRAME_NS);
        if (editions.isEmpty() || frame > editions.lastKey()) {
            onAir.putAll(uploaded);
            // An ephemeris that came and went within one frame still gets one, or a short fault would be lost.
            onAir.putAll(unsent);
            unsent.clear();
            editions.put(frame, new Edition(new HashMap<>(onAir), ionosphere, new HashMap<>()));
            if (editions.size() > KEPT_FRAMES) {
                editions.pollFirstEntry();
            }
        }
    }

    boolean isHealthy(int prn) {
        KeplerEphemeris ephemeris = onAir.get(prn);
        return ephemeris != null && ephemeris.isHealthy();
    }

    /** Counted from the GPS epoch by the satellite's clock. One with no ephemeris sends ones and zeros in turn. */
    boolean bit(int prn, long index) {
        long frame = Math.floorDiv(index, LnavFrame.BITS);
        Map.Entry<Long, Edition> entry = editions.floorEntry(frame);
        Edition edition = (entry == null ? editions.firstEntry() : entry).getValue();
        long key = frame * (CaCode.SATELLITES + 1) + prn;
        int[] words = edition.frames().get(key);
        if (words == null) {
            if (!edition.ephemerides().containsKey(prn)) {
                return index % 2 == 0;
            }
            words = LnavFrame.words(prn, new GpsTime(frame * FRAME_NS), edition.ephemerides(), edition.ionosphere());
            edition.frames().put(key, words);
        }
        return LnavFrame.bit(words, Math.floorMod(index, LnavFrame.BITS));
    }
}
