package io.navrig.fault;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.Sample;
import java.util.List;

/** A kind of fault with its settings. It holds no state, so one can serve many runs. */
interface Fault {
    /** Whether the fault builds up, so that cutting it short would leave its worst untested. */
    default boolean grows() {
        return false;
    }

    /** Whether it shows by satellites going missing. */
    default boolean removesSignals() {
        return false;
    }

    /** Starts the fault. The sky moves on with the drive. */
    Effect begin(Sky sky, Dice dice);

    /** A fault under way. */
    interface Effect {
        /** The samples to send instead, which may be none. It may be asked about one instant more than once, and must answer alike. */
        List<Sample> apply(Sample sample, double sinceOnsetS);

        /** The satellites changed so far. Empty for a fault that picks none out. */
        default List<Satellite> satellites() {
            return List.of();
        }

        /** Throws if the fault did not do all that the scenario asked for. */
        default void confirm() {}
    }
}
