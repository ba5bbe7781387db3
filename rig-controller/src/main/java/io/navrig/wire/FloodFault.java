package io.navrig.wire;

import io.navrig.core.sample.CanFrame;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.link.LinkSpec;
import io.navrig.protocol.CanId;
import io.navrig.protocol.Message;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.Set;

/**
 * Filler keeps a bus or a line busy for a share of the time. It makes way for the drive's messages, so that none waits
 * for more than a moment, and the rig's own queue does not grow.
 */
final class FloodFault implements WireFault {
    /** The zeros bring a frame's stuff bits to the share that bus loads are reckoned with. */
    private static final byte[] PAYLOAD = {0, 0, 0, 0x55, 0x55, 0x55, 0x55, 0x55};

    private static final long FILLER_NS = 1_000_000;
    /** Traffic beyond the load holds the filler off for no longer than this after it. */
    private static final long MAX_PAUSE_NS = 1_000_000_000;

    private final Setting idKey;
    private final double load;
    private final CanFrame frame;

    FloodFault(Setting setting) {
        setting.allow(WireFaultSpec.COMMON_KEYS, "load", "id");
        load = setting.get("load", "90%").quantity(Dimension.SHARE, "1%", "95%");
        idKey = setting.get("id", "0x000");
        CanId id = CanId.parse(idKey.text(), idKey);
        frame = CanFrame.classic(id.value(), id.extended(), PAYLOAD);
    }

    @Override
    public Effect begin(Injection injection, LinkSpec link) {
        if (link.receive().filter(format -> format.reportsIn(frame)).isPresent()) {
            throw idKey.error(link.label() + " reads the device's reports from " + CanId.of(frame)
                    + ", so the rig cannot send it; choose another identifier");
        }
        byte[] filler = link.can().map(bus -> bus.wire().encode(frame)).orElseGet(() -> line(link));
        return link.wireTimeNs(filler) == 0
                ? (parcel, _) -> Optional.of(parcel)
                : new Flood(injection, link, Message.opaque(Set.of(), filler));
    }

    @Override
    public String whyIdle() {
        return "the links that it picks are that busy already, or have no rate; a network link needs a 'baud'";
    }

    /** No protocol starts a message with these bytes, and the line end leaves a reader of text ready for the next. */
    private static byte[] line(LinkSpec link) {
        int length = Math.clamp(FILLER_NS / Math.max(1, link.nanosPerByte()), 3, 256);
        return ("U".repeat(length - 2) + "\r\n").getBytes(StandardCharsets.US_ASCII);
    }

    private final class Flood implements Effect {
        private final Injection injection;
        private final LinkSpec link;
        private final Message filler;
        private final long fillerStepNs;
        private final long fromNs;
        private long toNs;
        /** The link's place in the rig file, once it has carried the fault's traffic. */
        private int index = -1;
        /** When all that has been sent amounts to the load. */
        private long evenNs = Long.MIN_VALUE;

        Flood(Injection injection, LinkSpec link, Message filler) {
            this.injection = injection;
            this.link = link;
            this.filler = filler;
            fillerStepNs = stepNs(filler);
            fromNs = Math.round(injection.spec().window().fromS() * 1e9);
            toNs = Math.round(injection.spec().window().toS() * 1e9);
        }

        @Override
        public Optional<Parcel> accept(Parcel parcel, Role role) {
            index = role == Role.OTHER ? index : parcel.link();
            long nowNs = parcel.dueNs();
            long stepNs = parcel.lost() ? 0 : stepNs(parcel.message());
            evenNs = Math.min(Math.max(evenNs, nowNs) + stepNs, nowNs + stepNs + MAX_PAUSE_NS);
            return Optional.of(parcel);
        }

        @Override
        public long nextNs() {
            long dueNs = Math.max(evenNs, fromNs);
            return index >= 0 && dueNs < toNs ? dueNs : Long.MAX_VALUE;
        }

        @Override
        public Parcel release() {
            long dueNs = nextNs();
            evenNs = dueNs + fillerStepNs;
            return Parcel.of(new Parcel.Birth(index, dueNs, dueNs, 0), new Object(), filler, Origin.FILLER)
                    .changedBy(injection);
        }

        @Override
        public void endAt(long lastNs) {
            toNs = Math.min(toNs, lastNs);
        }

        private long stepNs(Message message) {
            return Math.round(link.wireTimeNs(message.bytes()) / load);
        }
    }
}
