package io.navrig.wire;

import io.navrig.input.Setting;
import io.navrig.link.LinkSpec;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/**
 * Messages are held in a queue, so none overtakes another. What has piled up leaves as fast as the line takes it: a
 * burst would block the rig's writes, and count as its own lateness.
 *
 * @param isRandom whether each is held for any time up to the longest
 */
record DelayFault(long longestNs, boolean isRandom) implements WireFault {
    /** The share of the line that catching up may fill. */
    private static final double CATCH_UP_LOAD = 0.9;
    /** Between writes to a link that has no stated rate. */
    private static final long LEAST_SPACING_NS = 100_000;

    static DelayFault fixed(Setting setting) {
        return new DelayFault(
                WireFault.holdNs(setting.allow(WireFaultSpec.KEYS, "delay").get("delay"), "1us"), false);
    }

    static DelayFault random(Setting setting) {
        return new DelayFault(
                WireFault.holdNs(setting.allow(WireFaultSpec.KEYS, "max").get("max"), "1us"), true);
    }

    @Override
    public Effect begin(Injection injection, LinkSpec link) {
        return new Backlog(injection, link);
    }

    private record Held(Parcel parcel, long untilNs) {}

    private final class Backlog implements Effect {
        private final Injection injection;
        private final LinkSpec link;
        private final Deque<Held> queue = new ArrayDeque<>();
        private long releasedNs = Long.MIN_VALUE;
        private long lineFreeNs = Long.MIN_VALUE;

        Backlog(Injection injection, LinkSpec link) {
            this.injection = injection;
            this.link = link;
        }

        @Override
        public Optional<Parcel> accept(Parcel parcel, Role role) {
            if (role == Role.HIT) {
                long holdNs = isRandom ? injection.diceFor(parcel).nextLong(1, longestNs + 1) : longestNs;
                queue.add(new Held(parcel, parcel.dueNs() + holdNs));
                return Optional.empty();
            }
            if (queue.isEmpty() || parcel.lost()) {
                return Optional.of(parcel);
            }
            if (role == Role.SPARED) {
                queue.add(new Held(parcel, parcel.dueNs()));
                return Optional.empty();
            }
            occupyLine(parcel);
            return Optional.of(parcel);
        }

        @Override
        public long nextNs() {
            Held first = queue.peek();
            return first == null
                    ? Long.MAX_VALUE
                    : Math.max(
                            Math.max(first.untilNs(), releasedNs),
                            Math.min(lineFreeNs, first.parcel().dueNs() + longestNs));
        }

        @Override
        public Parcel release() {
            releasedNs = nextNs();
            Parcel parcel = queue.remove().parcel();
            Parcel late =
                    releasedNs > parcel.dueNs() ? parcel.changedBy(injection).at(releasedNs) : parcel;
            occupyLine(late);
            return late;
        }

        private void occupyLine(Parcel parcel) {
            long wireNs = link.wireTimeNs(parcel.message().bytes());
            lineFreeNs = Math.max(lineFreeNs, parcel.dueNs())
                    + Math.max(LEAST_SPACING_NS, Math.round(wireNs / CATCH_UP_LOAD));
        }
    }
}
