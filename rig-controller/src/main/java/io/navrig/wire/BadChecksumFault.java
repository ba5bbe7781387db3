package io.navrig.wire;

import io.navrig.input.Setting;
import io.navrig.link.LinkSpec;
import java.util.Optional;

/** Sound messages go with a wrong checksum. */
final class BadChecksumFault implements WireFault {
    BadChecksumFault(Setting setting) {
        setting.allow(WireFaultSpec.KEYS);
    }

    @Override
    public boolean destroys() {
        return true;
    }

    @Override
    public Effect begin(Injection injection, LinkSpec link) {
        return (parcel, role) -> Optional.of(parcel.message()
                .checksum()
                .filter(_ -> role == Role.HIT)
                .map(seal -> injection.edit(
                        parcel, seal.wrong().apply(parcel.message().data())))
                .orElse(parcel));
    }

    @Override
    public String whyIdle() {
        return "none of the messages that it hits has a right checksum to spoil; for a CAN message, give its 'checksum'"
                + " under 'messages' in the rig file";
    }
}
