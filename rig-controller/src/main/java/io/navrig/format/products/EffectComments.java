package io.navrig.format.products;

import io.navrig.core.precise.Effect;
import java.util.List;
import java.util.Set;
import java.util.stream.Gatherers;
import java.util.stream.Stream;

/** The comments in which a simulation's SP3 file names the effects that its measurements lack. */
final class EffectComments {
    private static final String MARK = "NAVRIG LACKS ";
    private static final int PER_LINE = 3;

    private EffectComments() {}

    static List<String> of(Set<Effect> effects) {
        return Stream.of(Effect.values())
                .filter(effect -> !effects.contains(effect))
                .map(Effect::name)
                .gather(Gatherers.windowFixed(PER_LINE))
                .map(names -> MARK + String.join(" ", names))
                .toList();
    }

    static boolean denies(String comment, Effect effect) {
        return comment.contains(MARK) && comment.contains(effect.name());
    }
}
