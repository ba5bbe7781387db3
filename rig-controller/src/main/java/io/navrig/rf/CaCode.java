package io.navrig.rf;

import io.navrig.accel.BasebandBank;
import java.util.List;
import java.util.stream.IntStream;

/** The Gold codes of GPS L1 C/A, after IS-GPS-200 table 3-I. */
public final class CaCode {
    public static final double CHIPS_PER_S = 1.023e6;

    static final int SATELLITES = 32;

    private static final int[] G2_DELAYS_CHIPS = {
        5, 6, 7, 8, 17, 18, 139, 140, 141, 251, 252, 254, 255, 256, 257, 258, 469, 470, 471, 472, 473, 474, 509, 512,
        513, 514, 515, 516, 859, 860, 861, 862
    };
    private static final boolean[] G1 = sequence(3, 10);
    private static final boolean[] G2 = sequence(2, 3, 6, 8, 9, 10);

    private CaCode() {}

    public static boolean[] chips(int prn) {
        boolean[] chips = new boolean[BasebandBank.CHIPS];
        for (int i = 0; i < chips.length; i++) {
            chips[i] = G1[i] ^ G2[Math.floorMod(i - G2_DELAYS_CHIPS[prn - 1], chips.length)];
        }
        return chips;
    }

    static List<boolean[]> all() {
        return IntStream.rangeClosed(1, SATELLITES).mapToObj(CaCode::chips).toList();
    }

    /** The output of a register of ten stages that starts full of ones. */
    private static boolean[] sequence(int... taps) {
        boolean[] chips = new boolean[BasebandBank.CHIPS];
        for (int i = 0; i < chips.length; i++) {
            chips[i] = i < 10;
            for (int tap = 0; i >= 10 && tap < taps.length; tap++) {
                chips[i] ^= chips[i - taps[tap]];
            }
        }
        return chips;
    }
}
