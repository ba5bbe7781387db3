package io.navrig.protocol;

import io.navrig.core.sample.CanFrame;
import io.navrig.format.can.DbcMessage;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Which recorded frames a link sends, by its {@code include} and {@code exclude}. */
record FrameFilter(Optional<List<Predicate<CanFrame>>> include, List<Predicate<CanFrame>> exclude) {
    static FrameFilter read(Setting link, CanLayout layout) {
        return new FrameFilter(
                link.find("include").map(list -> entries(list, layout)),
                link.find("exclude").map(list -> entries(list, layout)).orElse(List.of()));
    }

    boolean passes(CanFrame frame) {
        return include.map(entries -> entries.stream().anyMatch(entry -> entry.test(frame)))
                        .orElse(true)
                && exclude.stream().noneMatch(entry -> entry.test(frame));
    }

    private static List<Predicate<CanFrame>> entries(Setting list, CanLayout layout) {
        return list.items().stream().map(entry -> entry(entry, layout)).toList();
    }

    static Predicate<CanFrame> entry(Setting entry, CanLayout layout) {
        String text = entry.text();
        if (!Character.isDigit(text.charAt(0))) {
            DbcMessage message = layout.definition(text, entry);
            return frame -> CanId.of(frame).equals(CanLayout.idOf(message))
                    || layout.dbc()
                            .messageOf(frame)
                            .filter(found -> found.line() == message.line())
                            .isPresent();
        }
        String[] ends = text.split("-", 2);
        CanId from = CanId.parse(ends[0].strip(), entry);
        CanId to = CanId.parse(ends[ends.length - 1].strip(), entry);
        if (from.extended() != to.extended() || from.value() > to.value()) {
            throw entry.error(Wording.quote(text) + " must run upwards, with both ends standard or both extended");
        }
        return frame -> frame.extended() == from.extended() && frame.id() >= from.value() && frame.id() <= to.value();
    }
}
