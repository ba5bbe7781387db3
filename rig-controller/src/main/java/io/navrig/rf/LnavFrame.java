package io.navrig.rf;

import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.KeplerEphemeris;
import io.navrig.core.gnss.Klobuchar;
import io.navrig.core.time.GpsTime;
import io.navrig.format.ubx.Lnav;
import io.navrig.input.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The five subframes of one satellite's frame as they go on the air, after IS-GPS-200 section 20.3. */
final class LnavFrame {
    static final int SECONDS = 30;
    static final int BITS = 1500;

    private static final int WORD_BITS = 30;
    private static final int PARITY_BITS = 6;
    private static final int DATA_MASK = 0xffffff << PARITY_BITS;
    /** The parity bits that take in the last bit but one of the word before. The others take in its last. */
    private static final int AFTER_D29 = 0b101001;

    private static final int ANTI_SPOOFING = 1 << 11;
    private static final int P_CODE_ON_L2 = 1 << 18;
    /** The greatest age of data, which says that there is no table of corrections. */
    private static final int NO_CORRECTIONS = 0b11111 << 8;

    private LnavFrame() {}

    /** Fifty words of 30 bits. The ephemerides are by satellite number. */
    static int[] words(int prn, GpsTime start, Map<Integer, KeplerEphemeris> ephemerides, Klobuchar ionosphere) {
        KeplerEphemeris own = Objects.requireNonNull(ephemerides.get(prn));
        List<int[]> subframes = new ArrayList<>(new Lnav(Constellation.GPS)
                .write(own, start)
                .orElseThrow(() -> unfit("the ephemeris of " + own.satellite(), start)));
        subframes.get(0)[2] |= P_CODE_ON_L2;
        subframes.get(1)[9] |= NO_CORRECTIONS;

        int frame = (int) start.towS() / SECONDS;
        Almanac almanac = new Almanac(ephemerides, start);
        // Page 18 would come once in 12.5 minutes. Here it takes the place of the reserved pages, and of the others on
        // every second satellite.
        subframes.add(((frame + prn) % 2 == 0 ? almanac.subframe4(frame) : Optional.<int[]>empty())
                .or(() -> Lnav.write(ionosphere, start))
                .orElseThrow(() -> unfit("the ionosphere model", start)));
        subframes.add(almanac.subframe5(frame));

        int[] words = new int[BITS / WORD_BITS];
        int previous = 0;
        for (int i = 0; i < words.length; i++) {
            int place = i % Lnav.WORDS;
            int data = (subframes.get(i / Lnav.WORDS)[place] | (place == 1 ? ANTI_SPOOFING : 0)) >> PARITY_BITS;
            words[i] = chained(data, previous);
            // Words 2 and 10 end in two zeros, by the choice of their two spare bits.
            for (int spare = 1; (place == 1 || place == 9) && (words[i] & 3) != 0; spare++) {
                words[i] = chained((data & ~3) | spare, previous);
            }
            previous = words[i];
        }
        return words;
    }

    static boolean bit(int[] words, int index) {
        return (words[index / WORD_BITS] >> (WORD_BITS - 1 - index % WORD_BITS) & 1) != 0;
    }

    private static int chained(int data, int previous) {
        return Lnav.withParity(data)
                ^ ((previous & 2) == 0 ? 0 : AFTER_D29)
                ^ ((previous & 1) == 0 ? 0 : DATA_MASK | (AFTER_D29 ^ 0b111111));
    }

    private static InputException unfit(String what, GpsTime time) {
        return new InputException(
                "the radio signal at " + time + ": " + what + " does not fit the navigation message's fields");
    }
}
