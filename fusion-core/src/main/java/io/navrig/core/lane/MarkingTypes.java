package io.navrig.core.lane;

import io.navrig.core.map.Marking;
import io.navrig.core.sample.LaneMarking;

/** What Tao's camera made of each kind of marking, in 11,710 samples. */
final class MarkingTypes {
    /** In place of a count of zero, which would let one detection rule a lane out. */
    static final double RAREST = 0.01;

    private static final double AGREES = 0.2;

    private MarkingTypes() {}

    /** A camera that names no type says nothing of it. His map had no double line, so that row mirrors the solid one. */
    static double chance(LaneMarking.Type seen, Marking.Kind kind) {
        double[] solidDashedDouble = switch (kind) {
            case SOLID -> new double[] {0.8430, 0.0902, 0.0501};
            case DASHED -> new double[] {0.1275, 0.8448, 0};
            case DOUBLE -> new double[] {0.1275, 0.0128, 0.8430};
            case KERB -> new double[] {0.8829, 0.0697, 0.0188};
            case BARRIER -> new double[] {0.4655, 0.2759, 0.2069};
            case OTHER -> new double[] {0.3263, 0.6212, 0};
            case VIRTUAL -> new double[3];
        };
        return Math.max(
                RAREST,
                switch (seen) {
                    case NONE -> 1;
                    case SOLID -> solidDashedDouble[0];
                    case DASHED -> solidDashedDouble[1];
                    case DOUBLE -> solidDashedDouble[2];
                });
    }

    static boolean agree(LaneMarking.Type seen, Marking.Kind kind) {
        return chance(seen, kind) >= AGREES;
    }
}
