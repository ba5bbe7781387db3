package io.navrig.wire;

import io.navrig.input.Setting;
import io.navrig.link.LinkSpec;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.SequencedMap;

/** A message waits until later ones of its type have overtaken it. Those are not held themselves. */
final class ReorderFault implements WireFault {
    private static final long PATIENCE_NS = 10_000_000_000L;

    private final long behind;

    ReorderFault(Setting setting) {
        behind = setting.allow(WireFaultSpec.KEYS, "behind").get("behind", "1").integer(1, 1000);
    }

    @Override
    public Effect begin(Injection injection, LinkSpec link) {
        return new Siding(injection);
    }

    @Override
    public String whyIdle() {
        return "no message that it holds is followed by another of its type within " + LONGEST_HOLD;
    }

    private record Held(Parcel parcel, long overtaken) {}

    private final class Siding implements Effect {
        private final Injection injection;
        /** By type, the oldest first. */
        private final SequencedMap<String, Held> waiting = new LinkedHashMap<>();

        private final Timetable<Parcel> leaving = new Timetable<>();
        private long nowNs = Long.MIN_VALUE;

        Siding(Injection injection) {
            this.injection = injection;
        }

        @Override
        public Optional<Parcel> accept(Parcel parcel, Role role) {
            nowNs = parcel.dueNs();
            String type = parcel.message().type();
            Held held = role == Role.OTHER ? null : waiting.get(type);
            if (held == null) {
                if (role != Role.HIT) {
                    return Optional.of(parcel);
                }
                waiting.put(type, new Held(parcel, 0));
                return Optional.empty();
            }
            Held passed = new Held(
                    held.overtaken() == 0 ? held.parcel().changedBy(injection) : held.parcel(), held.overtaken() + 1);
            if (passed.overtaken() < behind) {
                waiting.put(type, passed);
            } else {
                waiting.remove(type);
                leaving.add(nowNs, passed.parcel().at(nowNs));
            }
            return Optional.of(parcel);
        }

        @Override
        public long nextNs() {
            return leaving.isEmpty() && !waiting.isEmpty()
                    ? waiting.firstEntry().getValue().parcel().dueNs() + PATIENCE_NS
                    : leaving.nextNs();
        }

        @Override
        public Parcel release() {
            long dueNs = nextNs();
            return leaving.isEmpty()
                    ? waiting.pollFirstEntry().getValue().parcel().at(dueNs)
                    : leaving.take();
        }

        @Override
        public void endAt(long lastNs) {
            waiting.values().forEach(held -> leaving.add(lastNs, held.parcel().at(lastNs)));
            waiting.clear();
        }
    }
}
