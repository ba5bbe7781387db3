package io.navrig.protocol;

import io.navrig.format.can.CanWire;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The formats that a rig file can name under {@code send} and {@code receive}, singly or as a list. */
public final class Protocols {
    /** The keys of a link that each format reads. */
    private static final Map<String, List<String>> KEYS = Stream.of(
                    RawProtocol.KEYS, GnssProtocols.KEYS, ImuProtocols.KEYS, CanProtocols.KEYS)
            .flatMap(keys -> keys.entrySet().stream())
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (first, _) -> first, TreeMap::new));

    private Protocols() {}

    public static List<String> keys() {
        return KEYS.values().stream().flatMap(List::stream).distinct().toList();
    }

    /** A key that none of the link's formats reads would be a wish silently ignored. */
    public static void refuseIdleKeys(Setting link) {
        List<String> used = Stream.of("send", "receive")
                .flatMap(way -> link.find(way).stream()
                        .flatMap(names -> names.items().stream())
                        .map(name -> way + ": " + name.text()))
                .toList();
        for (String key : keys()) {
            List<String> readers = KEYS.keySet().stream()
                    .filter(format -> KEYS.getOrDefault(format, List.of()).contains(key))
                    .toList();
            if (link.find(key).isPresent() && Collections.disjoint(readers, used)) {
                throw link.get(key).error("this has no effect without '" + String.join("' or '", readers) + "'");
            }
        }
    }

    /** The wire is present for a CAN link. */
    public static Optional<Stimulus> sentOn(Setting link, Optional<CanWire> wire) {
        Map<String, Function<Setting, Stimulus>> bytes = new TreeMap<>(Map.of("raw", RawProtocol::sent));
        bytes.putAll(GnssProtocols.SENT);
        bytes.putAll(ImuProtocols.SENT);
        bytes.put("features", _ -> new FeatureProtocol());
        return link.find("send").map(names -> {
            List<Stimulus> formats = choose(link, names, bytes, CanProtocols.SENT, wire);
            if (formats.stream().filter(Stimulus::carriesGnss).count() > 1) {
                throw names.error("only one of these may carry GNSS measurements");
            }
            return formats.size() == 1 ? formats.getFirst() : new Stimuli(formats);
        });
    }

    public static Optional<Response> receivedOn(Setting link, Optional<CanWire> wire) {
        Map<String, Function<Setting, Response>> bytes = new TreeMap<>(Map.of("raw", _ -> RawProtocol.received()));
        bytes.putAll(GnssProtocols.RECEIVED);
        bytes.putAll(ImuProtocols.RECEIVED);
        Map<String, BiFunction<Setting, CanWire, Response>> frames = new TreeMap<>(CanProtocols.RECEIVED);
        frames.put("raw", (_, _) -> RawProtocol.received());
        frames.put("frames", (_, _) -> RawProtocol.received());
        return link.find("receive").map(names -> {
            List<Response> formats = choose(link, names, bytes, frames, wire);
            if (formats.stream().filter(Response::carriesPositions).count() > 1) {
                throw names.error(
                        "only one of these may carry the positions that are judged; the journal keeps every byte anyway");
            }
            return formats.size() == 1 ? formats.getFirst() : new Responses(formats);
        });
    }

    private static <T> List<T> choose(
            Setting link,
            Setting names,
            Map<String, Function<Setting, T>> ofBytes,
            Map<String, BiFunction<Setting, CanWire, T>> ofFrames,
            Optional<CanWire> wire) {
        Set<String> offered = wire.isPresent() ? ofFrames.keySet() : ofBytes.keySet();
        Map<String, T> chosen = new LinkedHashMap<>();
        for (Setting name : names.items()) {
            if (!offered.contains(name.text())
                    && (ofBytes.containsKey(name.text()) || ofFrames.containsKey(name.text()))) {
                throw name.error((wire.isPresent() ? "a CAN link cannot " : "only a CAN link can ") + names.name() + " "
                        + Wording.quote(name.text()) + "; this one can " + names.name() + " "
                        + Wording.list(new TreeSet<>(offered)));
            }
            String kind = "format to " + names.name();
            chosen.computeIfAbsent(
                    name.text(),
                    _ -> wire.isPresent()
                            ? name.choice(kind, ofFrames).apply(link, wire.get())
                            : name.choice(kind, ofBytes).apply(link));
        }
        if (chosen.isEmpty()) {
            throw names.error("a value is missing");
        }
        return List.copyOf(chosen.values());
    }
}
