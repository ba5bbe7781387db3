package io.navrig.fault;

import java.util.SplittableRandom;

/** Random numbers that depend on what is asked and not on how often, so faults do not disturb one another's. */
public record Dice(long seed) {
    /** The same stream for the same keys. */
    public SplittableRandom at(long... keys) {
        long mixed = seed;
        for (long key : keys) {
            mixed = new SplittableRandom(mixed + key).nextLong();
        }
        return new SplittableRandom(mixed);
    }
}
