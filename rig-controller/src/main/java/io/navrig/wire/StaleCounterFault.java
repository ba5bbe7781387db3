package io.navrig.wire;

import io.navrig.input.Setting;
import io.navrig.link.LinkSpec;
import io.navrig.protocol.Message;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** A message repeats the count of the one before it, under a right checksum. Its values are fresh. */
final class StaleCounterFault implements WireFault {
    StaleCounterFault(Setting setting) {
        setting.allow(WireFaultSpec.KEYS);
    }

    @Override
    public Effect begin(Injection injection, LinkSpec link) {
        Map<String, Long> lastCounts = new HashMap<>();
        return (parcel, role) -> {
            Message message = parcel.message();
            if (role == Role.OTHER || message.count().isEmpty()) {
                return Optional.of(parcel);
            }
            Long last = lastCounts.get(message.type());
            if (role == Role.HIT && last != null) {
                return Optional.of(injection.edit(parcel, message.dataWithCount(last)));
            }
            lastCounts.put(message.type(), message.count().getAsLong());
            return Optional.of(parcel);
        };
    }

    @Override
    public String whyIdle() {
        return "none of the messages that it hits has a running counter; 'imu' and 'xsens' links have one, and so has a"
                + " CAN message whose 'counter' and 'checksum' are given under 'messages' in the rig file";
    }
}
