package io.navrig.fault;

import io.navrig.core.sample.Observation;
import io.navrig.core.time.GpsTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;

/** The signals that a fault has taken away. One that comes back has lost count of its cycles, and says so. */
final class Locks {
    private static final int MAX_SLIP_CYCLES = 100;

    private final Dice dice;
    private final Set<Channel> lost = new HashSet<>();
    private final Map<Channel, Slip> slips = new HashMap<>();

    private record Slip(GpsTime at, long cycles) {}

    Locks(Dice dice) {
        this.dice = dice;
    }

    boolean isLost(Channel channel) {
        return lost.contains(channel);
    }

    boolean isUntouched() {
        return lost.isEmpty() && slips.isEmpty();
    }

    void lose(Observation observation) {
        lost.add(Channel.of(observation));
    }

    void hold(Observation observation, GpsTime time) {
        Channel channel = Channel.of(observation);
        if (lost.remove(channel)) {
            SplittableRandom random = dice.at(channel.key(), time.nanosSinceGpsEpoch(), 1);
            long cycles = random.nextInt(1, MAX_SLIP_CYCLES + 1) * (random.nextBoolean() ? 1L : -1L);
            slips.merge(channel, new Slip(time, cycles), (old, more) -> new Slip(time, old.cycles() + more.cycles()));
        }
    }

    Observation slipped(Observation observation, GpsTime time) {
        Slip slip = slips.isEmpty() ? null : slips.get(Channel.of(observation));
        return slip == null
                ? observation
                : slipped(observation, (double) slip.cycles(), slip.at().equals(time));
    }

    /** An observation without a phase stays as it is. */
    static Observation slipped(Observation observation, double cycles, boolean flagged) {
        return Double.isNaN(observation.phaseCycles())
                ? observation
                : new Observation(
                        observation.satellite(),
                        observation.signal(),
                        observation.pseudorangeM(),
                        observation.phaseCycles() + cycles,
                        observation.dopplerHz(),
                        observation.cn0DbHz(),
                        observation.lockLost() || flagged);
    }
}
