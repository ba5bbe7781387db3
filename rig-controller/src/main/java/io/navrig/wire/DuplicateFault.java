package io.navrig.wire;

import io.navrig.input.Setting;
import io.navrig.link.LinkSpec;
import java.util.Optional;

/** Messages are sent again, byte for byte. A copy is not copied by another fault. */
final class DuplicateFault implements WireFault {
    private final long copies;
    private final long spacingNs;

    DuplicateFault(Setting setting) {
        setting.allow(WireFaultSpec.KEYS, "copies", "after");
        copies = setting.get("copies", "1").integer(1, 10);
        spacingNs = WireFault.holdNs(setting.get("after", "0s"), "0s");
    }

    private record Copy(Parcel original, int number) {}

    @Override
    public Effect begin(Injection injection, LinkSpec link) {
        Timetable<Copy> coming = new Timetable<>();
        return new Effect() {
            @Override
            public Optional<Parcel> accept(Parcel parcel, Role role) {
                if (role == Role.HIT && parcel.origin() == Origin.DRIVE) {
                    coming.add(parcel.dueNs() + spacingNs, new Copy(parcel, 1));
                }
                return Optional.of(parcel);
            }

            @Override
            public long nextNs() {
                return coming.nextNs();
            }

            @Override
            public Parcel release() {
                long dueNs = coming.nextNs();
                Copy copy = coming.take();
                if (copy.number() < copies) {
                    coming.add(dueNs + spacingNs, new Copy(copy.original(), copy.number() + 1));
                }
                return copy.original()
                        .changedBy(injection)
                        .copy(injection, copy.number())
                        .at(dueNs);
            }
        };
    }

    @Override
    public String whyIdle() {
        return "it hits only the copies that another fault made";
    }
}
