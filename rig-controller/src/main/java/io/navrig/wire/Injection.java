package io.navrig.wire;

import io.navrig.fault.InjectedFault;
import io.navrig.input.Wording;
import io.navrig.link.LinkSpec;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** One wire fault during one run: which messages it hits, and what it has done. */
final class Injection {
    private final WireFaultSpec spec;
    private final List<LinkSpec> links;
    private final Selection selection;
    /** By link and type, the messages met so far. */
    private final Map<List<Object>, Long> counts = new HashMap<>();

    private final Set<Traffic> onLinks = EnumSet.noneOf(Traffic.class);
    private final Set<String> linksChanged = new HashSet<>();
    private long met;
    private long hit;
    private boolean overruled;
    private long firstChangeNs = Long.MAX_VALUE;
    private long lastChangeNs = Long.MIN_VALUE;

    Injection(WireFaultSpec spec, List<LinkSpec> links) {
        this.spec = spec;
        this.links = links;
        selection = new Selection(spec, links);
    }

    WireFaultSpec spec() {
        return spec;
    }

    /** Asked once for each message. A message that another fault has dropped is still that of a flood's line. */
    WireFault.Role roleOf(Parcel parcel) {
        if (parcel.origin() == Origin.FILLER || (parcel.lost() && !(spec.fault() instanceof FloodFault))) {
            return WireFault.Role.OTHER;
        }
        boolean acting = spec.actsAt(parcel.dueNs());
        if (!selection.includes(parcel.link(), parcel.message())) {
            if (acting && met == 0) {
                EnumSet.complementOf(EnumSet.of(Traffic.ALL)).stream()
                        .filter(kind -> kind.includes(parcel.message()))
                        .forEach(onLinks::add);
            }
            return WireFault.Role.OTHER;
        }
        if (!acting) {
            return WireFault.Role.SPARED;
        }
        met++;
        selection.meet(parcel.link(), parcel.message());
        if (!isDrawn(parcel)) {
            return WireFault.Role.SPARED;
        }
        hit++;
        return WireFault.Role.HIT;
    }

    /** Random numbers for this message. Two links that send the same get the same, so their devices can be compared. */
    SplittableRandom diceFor(Parcel parcel) {
        Parcel.Birth birth = parcel.birth();
        long copyNs = parcel.origin() == Origin.COPY ? parcel.dueNs() : -1;
        return spec.dice()
                .at(birth.plannedNs(), birth.number(), parcel.message().type().hashCode(), copyNs);
    }

    /** The parcel with other data, which counts as a change only if it differs. */
    Parcel edit(Parcel parcel, byte[] data) {
        return Arrays.equals(data, parcel.message().data())
                ? parcel
                : parcel.withData(data).changedBy(this);
    }

    /** Logs a change that shows on the link. */
    void changed(int link, long atNs) {
        linksChanged.add(links.get(link).name());
        firstChangeNs = Math.min(firstChangeNs, atNs);
        lastChangeNs = Math.max(lastChangeNs, atNs);
    }

    /** A message that it changed was then dropped. */
    void overruled() {
        overruled = true;
    }

    void requireReach(List<LinkSpec> linksOfDevice, String device) {
        if (linksOfDevice.stream().map(LinkSpec::name).noneMatch(linksChanged::contains)) {
            throw spec.setting()
                    .error("this " + spec.type() + " fault would not reach " + device
                            + ": it changes nothing on its links ("
                            + Wording.list(
                                    linksOfDevice.stream().map(LinkSpec::name).toList()) + ")");
        }
    }

    InjectedFault finish(double durationS, Consumer<String> notices) {
        if (linksChanged.isEmpty() || spec.window().fromS() >= durationS) {
            throw spec.setting().error("this " + spec.type() + " fault changes nothing: " + whyIdle(durationS));
        }
        if (spec.window().outlasts(durationS)) {
            notices.accept("the " + spec.type() + " fault is cut short by the end of the drive, at "
                    + Wording.seconds(durationS));
        }
        if (!selection.unmet().isEmpty()) {
            notices.accept("the " + spec.type() + " fault finds nothing of " + Wording.list(selection.unmet()));
        }
        // A delay goes on until the messages that queued behind it have caught up.
        double toS = Math.max(
                spec.window().toS(),
                lastChangeNs / 1e9 < spec.window().toS() ? 0 : Math.floor(lastChangeNs / 1e6 + 1) / 1e3);
        double fromS = Math.clamp(firstChangeNs / 1e9, 0, durationS);
        return new InjectedFault(spec.type(), fromS, Math.min(toS, durationS), List.of(), false);
    }

    private boolean isDrawn(Parcel parcel) {
        if (spec.every() > 1) {
            return counts.merge(List.of(parcel.link(), parcel.message().type()), 1L, Long::sum) % spec.every() == 0;
        }
        // Split, so that what is done to a message does not depend on the number that picked it.
        return spec.share() >= 1 || diceFor(parcel).split().nextDouble() < spec.share();
    }

    private String whyIdle(double durationS) {
        if (spec.window().fromS() >= durationS) {
            return "it starts at " + Wording.seconds(spec.window().fromS()) + ", and the drive lasts "
                    + Wording.seconds(durationS);
        }
        if (met == 0) {
            return "no message fits " + selection.describe() + " while it acts; "
                    + (onLinks.isEmpty()
                            ? "nothing is sent then"
                            : "the traffic then is "
                                    + Wording.list(
                                            onLinks.stream().map(Wording::label).toList()));
        }
        if (hit == 0) {
            return "its '" + (spec.every() > 1 ? "every" : "share") + "' picks none of "
                    + Wording.count(met, "message", "messages");
        }
        return overruled
                ? "a later fault drops all that it changes"
                : spec.fault().whyIdle();
    }
}
