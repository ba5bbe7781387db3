package io.navrig.wire;

import io.navrig.input.Setting;
import io.navrig.link.LinkSpec;
import java.util.Optional;

/** Messages are never sent. Counters run on, so the device can tell. */
final class DropFault implements WireFault {
    DropFault(Setting setting) {
        setting.allow(WireFaultSpec.KEYS);
    }

    @Override
    public boolean destroys() {
        return true;
    }

    @Override
    public Effect begin(Injection injection, LinkSpec link) {
        return (parcel, role) -> {
            if (role != Role.HIT) {
                return Optional.of(parcel);
            }
            injection.changed(parcel.link(), parcel.dueNs());
            return Optional.of(parcel.asLost());
        };
    }
}
