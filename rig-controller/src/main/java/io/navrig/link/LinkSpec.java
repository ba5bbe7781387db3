package io.navrig.link;

import io.navrig.format.can.Slcan;
import io.navrig.input.Dimension;
import io.navrig.input.InputException;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import io.navrig.protocol.Protocols;
import io.navrig.protocol.Response;
import io.navrig.protocol.Stimulus;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One entry of a rig file's {@code links}, other than a radio.
 *
 * @param setting that of the port
 * @param lineBaud present where a UART limits the rate
 * @param reconnectS how long the port may be absent
 */
public record LinkSpec(
        String name,
        Setting setting,
        Port port,
        OptionalInt lineBaud,
        Optional<CanBus> can,
        double reconnectS,
        Optional<Stimulus> send,
        Optional<Response> receive,
        List<String> receivedFormats) {
    private static final List<String> KINDS = List.of("serial", "slcan", "socketcan", "tcp", "udp", "sdr");
    private static final int USUAL_BAUD = 115_200;
    private static final int BITS_PER_BYTE_8N1 = 10;

    public static LinkSpec read(Setting link) {
        link.allow(
                Stream.of(KINDS, CanBus.KEYS, Protocols.keys())
                        .flatMap(List::stream)
                        .distinct()
                        .toList(),
                "baud",
                "reconnect",
                "send",
                "receive");
        requireName(link, "link");
        String kind = link.exactlyOneOf(KINDS.toArray(String[]::new));
        Port port = Port.read(link.get(kind));
        Optional<CanBus> can =
                kind.endsWith("can") ? Optional.of(CanBus.read(link, "slcan".equals(kind))) : Optional.empty();
        if (can.isEmpty()) {
            refuse(
                    link,
                    CanBus.KEYS,
                    "only a CAN link has this" + ("serial".equals(kind) ? "; a serial link has 'baud'" : ""));
        } else if (!can.get().isSlcan()) {
            refuse(link, List.of("baud"), "a socketcan link has 'bitrate' instead");
        }
        if (port instanceof Port.Virtual || port instanceof Port.Udp) {
            refuse(link, List.of("reconnect"), "this kind of link has no connection to lose");
        }
        if (link.find("send").isEmpty() && link.find("receive").isEmpty()) {
            throw link.error("needs 'send', 'receive' or both");
        }
        if (port instanceof Port.Udp udp && udp.to().isEmpty()) {
            refuse(link, List.of("send"), "needs 'to' under 'udp'");
        }
        if (port instanceof Port.Udp udp
                && udp.listen().isEmpty()
                && link.find("send").isEmpty()) {
            throw link.get(kind)
                    .error(
                            "a link that only receives needs an address of its own, as in 'udp: { listen: 0.0.0.0:5000 }'");
        }
        // USB CAN adapters and networks carry bytes at their own speed, unless a UART is said to be behind them.
        Optional<Setting> baud =
                "serial".equals(kind) ? Optional.of(link.get("baud", Integer.toString(USUAL_BAUD))) : link.find("baud");
        String usualPatience = port instanceof Port.Tcp tcp && tcp.listens() ? "30s" : "0s";
        double reconnectS = port instanceof Port.Virtual || port instanceof Port.Udp
                ? 0
                : link.get("reconnect", usualPatience).quantity(Dimension.TIME, "0s", "10min");
        Optional<Stimulus> send = Protocols.sentOn(link, can.map(CanBus::wire));
        // After what is sent, since this points the link at the copies of files that both may use.
        Optional<Response> receive = Protocols.receivedOn(link, can.map(CanBus::wire));
        Protocols.refuseIdleKeys(link);
        return new LinkSpec(
                link.name(),
                link.get(kind),
                port,
                baud.stream()
                        .mapToInt(rate -> (int) rate.integer(300, 12_000_000))
                        .findFirst(),
                can,
                reconnectS,
                send,
                receive,
                link.find("receive").stream()
                        .flatMap(names -> names.items().stream())
                        .map(Setting::text)
                        .toList());
    }

    /** The names of links and devices become those of files. */
    public static void requireName(Setting named, String kind) {
        if (!named.name().matches("[A-Za-z0-9][A-Za-z0-9_-]{0,31}")) {
            throw named.error("a " + kind + "'s name may have 32 letters, digits, '-' and '_' at most");
        }
    }

    public boolean isVirtual() {
        return port instanceof Port.Virtual;
    }

    public boolean sendsGnss() {
        return send.map(Stimulus::carriesGnss).orElse(false);
    }

    public boolean sendsFixes() {
        return send.map(Stimulus::carriesFixes).orElse(false);
    }

    public boolean receivesPositions() {
        return receive.map(Response::carriesPositions).orElse(false);
    }

    public int baud() {
        return lineBaud.orElse(USUAL_BAUD);
    }

    /** Zero where no UART limits the rate. */
    public long nanosPerByte() {
        return lineBaud.isPresent() ? BITS_PER_BYTE_8N1 * 1_000_000_000L / lineBaud.getAsInt() : 0;
    }

    /** How long one write keeps the serial line busy, or the CAN bus if that is slower. */
    public long wireTimeNs(byte[] bytes) {
        return Math.max(
                bytes.length * nanosPerByte(), can.isPresent() ? can.get().busTimeNs(bytes) : 0);
    }

    /** What sets up an SLCAN adapter, which hears nothing either until it is opened. */
    public List<byte[]> opening() {
        return slcan().map(bus -> Slcan.opening(bus.bitrate(), bus.dataBitrate(), bus.listenOnly()))
                .orElse(List.of());
    }

    public List<byte[]> closing() {
        return slcan().map(_ -> List.of(Slcan.closing())).orElse(List.of());
    }

    /** How many writes the adapter says, in these bytes from it, that it refused. */
    public long refusalsIn(byte[] received) {
        return slcan().isEmpty()
                ? 0
                : IntStream.range(0, received.length)
                        .filter(i -> received[i] == Slcan.REFUSAL)
                        .count();
    }

    /** The link as messages name it. */
    public String label() {
        return "link '" + name + "'";
    }

    public InputException cannotOpen(IOException cause) {
        return setting.error("cannot open " + port + " for " + label() + ": " + Wording.cause(cause))
                .because(cause);
    }

    private Optional<CanBus> slcan() {
        return can.filter(CanBus::isSlcan);
    }

    private static void refuse(Setting link, List<String> keys, String cause) {
        keys.stream().flatMap(key -> link.find(key).stream()).findFirst().ifPresent(setting -> {
            throw setting.error(cause);
        });
    }
}
