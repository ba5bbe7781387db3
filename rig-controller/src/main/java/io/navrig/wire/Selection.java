package io.navrig.wire;

import io.navrig.core.sample.CanFrame;
import io.navrig.input.InputException;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import io.navrig.link.LinkSpec;
import io.navrig.protocol.Message;
import io.navrig.protocol.Messages;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The messages that a fault is about on one rig: those that fit its {@code traffic}, {@code link} and {@code messages}. */
final class Selection {
    private final WireFaultSpec spec;
    private final List<Boolean> onLink;
    /** For each entry of {@code messages}, the frames that it stands for on each link. */
    private final List<List<Predicate<CanFrame>>> named;

    private final Set<Traffic> kindsMet = new HashSet<>();
    private final Set<Integer> entriesMet = new HashSet<>();

    Selection(WireFaultSpec spec, List<LinkSpec> links) {
        this.spec = spec;
        Map<String, LinkSpec> senders = links.stream()
                .filter(link -> link.send().isPresent())
                .collect(Collectors.toMap(LinkSpec::name, link -> link));
        List<LinkSpec> chosen = spec.links().stream()
                .map(name -> name.choice("link that sends", senders))
                .toList();
        onLink = links.stream()
                .map(link -> chosen.isEmpty() || chosen.contains(link))
                .toList();
        named = spec.messages().stream().map(entry -> frames(entry, links)).toList();
    }

    boolean includes(int link, Message message) {
        return onLink.get(link)
                && spec.traffic().stream().anyMatch(kind -> kind.includes(message))
                && (named.isEmpty() || named.stream().anyMatch(entry -> fits(entry, link, message)));
    }

    /** Notes a message that was included while the fault acted. */
    void meet(int link, Message message) {
        spec.traffic().stream().filter(kind -> kind.includes(message)).forEach(kindsMet::add);
        for (int i = 0; i < named.size(); i++) {
            if (fits(named.get(i), link, message)) {
                entriesMet.add(i);
            }
        }
    }

    /** The kinds and the messages that were asked for and not met. */
    List<String> unmet() {
        List<String> unmet = new ArrayList<>();
        spec.traffic().stream()
                .filter(kind -> !kindsMet.contains(kind))
                .forEach(kind -> unmet.add(Wording.label(kind)));
        for (int i = 0; i < named.size(); i++) {
            if (!entriesMet.contains(i)) {
                unmet.add(Wording.printable(spec.messages().get(i).text()));
            }
        }
        return unmet;
    }

    /** Such as "traffic imu, link body". */
    String describe() {
        return Wording.list(Stream.of("traffic", "link", "messages")
                .flatMap(key -> spec.setting().find(key).stream())
                .map(list -> list.name() + " "
                        + list.items().stream()
                                .map(item -> Wording.quote(item.text()))
                                .collect(Collectors.joining(" or ")))
                .toList());
    }

    private static boolean fits(List<Predicate<CanFrame>> entry, int link, Message message) {
        return message.frame().filter(entry.get(link)).isPresent();
    }

    /** A name need only be in one link's DBC. */
    private static List<Predicate<CanFrame>> frames(Setting entry, List<LinkSpec> links) {
        List<Optional<Predicate<CanFrame>>> found = new ArrayList<>();
        InputException refusal = entry.error("this names CAN messages, and the rig has no link with 'send: frames'");
        for (LinkSpec link : links) {
            try {
                found.add(link.send().flatMap(format -> Messages.of(format).named(entry)));
            } catch (InputException e) {
                found.add(Optional.empty());
                refusal = e;
            }
        }
        if (found.stream().allMatch(Optional::isEmpty)) {
            throw refusal;
        }
        return found.stream().map(each -> each.orElse(_ -> false)).toList();
    }
}
