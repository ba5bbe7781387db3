package io.navrig.wire;

import io.navrig.input.Source;
import io.navrig.link.LinkSpec;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One fault on all the links. Messages come and go in order of time, and it reads only one ahead. */
final class Stage implements Source<Parcel> {
    private static final Comparator<WireFault.Effect> SOONEST = Comparator.comparingLong(WireFault.Effect::nextNs);

    private final Source<Parcel> before;
    private final Injection injection;
    private final List<WireFault.Effect> effects;
    private @Nullable Parcel ahead;
    private long lastNs = Long.MIN_VALUE;
    private boolean ended;

    Stage(Source<Parcel> before, Injection injection, List<LinkSpec> links) {
        this.before = before;
        this.injection = injection;
        effects = links.stream()
                .map(link -> injection.spec().fault().begin(injection, link))
                .toList();
    }

    @Override
    public @Nullable Parcel next() {
        while (true) {
            Parcel coming = peek();
            WireFault.Effect soonest = Collections.min(effects, SOONEST);
            if (soonest.nextNs() < (coming == null ? Long.MAX_VALUE : coming.dueNs())) {
                return soonest.release();
            }
            if (coming == null) {
                return null;
            }
            ahead = null;
            lastNs = coming.dueNs();
            Optional<Parcel> passed = effects.get(coming.link()).accept(coming, injection.roleOf(coming));
            if (passed.isPresent()) {
                return passed.get();
            }
        }
    }

    @Override
    public void close() {
        before.close();
    }

    private @Nullable Parcel peek() {
        if (ahead == null && !ended) {
            ahead = before.next();
            ended = ahead == null;
            if (ended) {
                effects.forEach(effect -> effect.endAt(lastNs));
            }
        }
        return ahead;
    }
}
