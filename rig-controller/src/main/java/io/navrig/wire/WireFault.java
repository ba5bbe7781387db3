package io.navrig.wire;

import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.link.LinkSpec;
import java.util.Optional;

/** A kind of wire fault with its settings. It holds no state, so one can serve many runs. */
interface WireFault {
    /** The longest that one fault may hold a message back. */
    String LONGEST_HOLD = "10s";

    /** How a message stands to a fault. */
    enum Role {
        /** Not of the traffic that the fault is about. */
        OTHER,
        /** Of that traffic, but outside the window or not drawn. */
        SPARED,
        HIT
    }

    /** Starts the fault on one link. */
    Effect begin(Injection injection, LinkSpec link);

    /** Whether a device may be unable to use the messages that it hits. */
    default boolean destroys() {
        return false;
    }

    /** Why it may have changed none of the messages that it hit. */
    default String whyIdle() {
        return "none of the messages that it hits has any data";
    }

    /** A fault under way on one link. It is given the link's messages in order of time, and keeps them so. */
    interface Effect {
        /** What goes on at the message's own time. */
        Optional<Parcel> accept(Parcel parcel, Role role);

        /** When the next message that it holds is due. Those that come at the same instant go first. */
        default long nextNs() {
            return Long.MAX_VALUE;
        }

        default Parcel release() {
            throw new IllegalStateException("no message is held");
        }

        /** The drive's last message, on any link, was due then. */
        default void endAt(long lastNs) {}
    }

    static long holdNs(Setting time, String shortest) {
        return Math.round(time.quantity(Dimension.TIME, shortest, LONGEST_HOLD) * 1e9);
    }
}
