package io.navrig.fault;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.Sample;
import java.util.List;
import java.util.Map;

/** A kind of fault with its settings. It holds no state, so one can serve many runs. */
interface Fault {
    /** Whether the fault builds up to its very end, so that cutting it short would leave its worst untested. */
    default boolean grows() {
        return false;
    }

    /** How long it takes to reach its full size, after which it stays there. */
    default double buildUpS() {
        return 0;
    }

    /** Whether it shows by satellites going missing. */
    default boolean removesSignals() {
        return false;
    }

    /** False if a least-squares fix stays where it was although the ranges change. */
    default boolean movesFixes() {
        return true;
    }

    /** Starts the fault. The sky moves on with the drive. */
    Effect begin(Sky sky, Dice dice);

    /** A fault under way. */
    interface Effect {
        /**
         * The samples to send instead, which may be none. It may be asked about one instant more than once, and must
         * answer alike. The first question is the one whose answer is sent.
         */
        List<Sample> apply(Sample sample, double sinceOnsetS);

        /** Whether it left something behind that later samples must show, such as a slip of the phase. */
        default boolean lingers() {
            return false;
        }

        /** Takes the place of {@link #apply} after the fault's end, for as long as it lingers. */
        default List<Sample> afterEnd(Sample sample, double sinceOnsetS) {
            return List.of(sample);
        }

        /** Whether a device meets the fault in this sample although the fault left it as it was. */
        default boolean bearsOn(Sample sample) {
            return false;
        }

        /** For each kind of reading that links have changed in recorded frames, how long after the onset they began. */
        default Map<Class<?>, Double> changedInFramesS() {
            return Map.of();
        }

        /** The satellites changed so far. Empty for a fault that picks none out. */
        default List<Satellite> satellites() {
            return List.of();
        }

        /** Whether it has taken from a satellite the signal that a fix needs. */
        default boolean removedSatellites() {
            return false;
        }

        /** Throws if the fault did not do all that the scenario asked for. */
        default void confirm() {}
    }
}
