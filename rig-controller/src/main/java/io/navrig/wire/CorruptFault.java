package io.navrig.wire;

import io.navrig.input.Setting;
import io.navrig.link.LinkSpec;
import java.util.Optional;
import java.util.SplittableRandom;

/** Random bytes or bits of a message are wrong, and its checksum is left as it was. On CAN, they are of the payload. */
final class CorruptFault implements WireFault {
    private static final int MOST = 64;

    private final boolean ofBits;
    private final int count;

    CorruptFault(Setting setting) {
        setting.allow(WireFaultSpec.KEYS, "bytes", "bits");
        ofBits = setting.find("bits").isPresent();
        if (ofBits && setting.find("bytes").isPresent()) {
            throw setting.get("bits").error("give 'bytes' or 'bits', not both");
        }
        count = (int) (ofBits ? setting.get("bits") : setting.get("bytes", "1")).integer(1, MOST);
    }

    @Override
    public boolean destroys() {
        return true;
    }

    @Override
    public Effect begin(Injection injection, LinkSpec link) {
        return (parcel, role) -> Optional.of(
                role == Role.HIT
                        ? injection.edit(parcel, damage(parcel.message().data(), injection.diceFor(parcel)))
                        : parcel);
    }

    private byte[] damage(byte[] sound, SplittableRandom dice) {
        byte[] data = sound.clone();
        int places = ofBits ? Byte.SIZE * data.length : data.length;
        if (places == 0) {
            return data;
        }
        for (int place :
                dice.ints(0, places).distinct().limit(Math.min(count, places)).toArray()) {
            if (ofBits) {
                data[place / Byte.SIZE] ^= (byte) (1 << place % Byte.SIZE);
            } else {
                data[place] ^= (byte) dice.nextInt(1, 256);
            }
        }
        return data;
    }
}
