package io.navrig.pace;

import io.navrig.input.Wording;
import io.navrig.link.LineQueue;
import io.navrig.link.LinkSpec;
import io.navrig.wire.Origin;
import java.util.ArrayList;
import java.util.List;

/** Refuses a schedule that a link is too slow for. A real line would lag behind it, and a pseudo-terminal hide that. */
public final class LineBudget {
    private static final long MAX_BACKLOG_NS = 1_000_000_000;
    /** Past this share of the time, the backlog has no chance to clear. */
    private static final double MAX_LOAD = 0.95;

    private final List<LinkSpec> links;
    private final List<LineQueue> queues;
    private final long[] busyNs;
    private final long[] worstBacklogNs;
    private final boolean[] hasCopies;

    /** The cause of the refusal, for a caller that can make do with less. */
    public static final class TooSlow extends Exception {
        private static final long serialVersionUID = 1;
        private final boolean ofGnss;

        TooSlow(boolean ofGnss) {
            this.ofGnss = ofGnss;
        }

        public boolean isOfGnss() {
            return ofGnss;
        }
    }

    public LineBudget(List<LinkSpec> links) {
        this.links = links;
        queues = links.stream().map(LineQueue::new).toList();
        busyNs = new long[links.size()];
        worstBacklogNs = new long[links.size()];
        hasCopies = new boolean[links.size()];
    }

    public void add(Event event) {
        int link = event.link();
        worstBacklogNs[link] =
                Math.max(worstBacklogNs[link], queues.get(link).waitNs(event.plannedNs(), event.bytes()));
        // Filler makes way for the rest, so a line is never too slow for it.
        boolean counts = event.plannedNs() > 0 && event.origin() != Origin.FILLER;
        busyNs[link] += counts ? links.get(link).wireTimeNs(event.bytes()) : 0;
        hasCopies[link] |= event.origin() == Origin.COPY;
    }

    public void check(double durationS) {
        for (int i = 0; i < links.size(); i++) {
            LinkSpec link = links.get(i);
            double load = busyNs[i] / 1e9 / Math.max(1, durationS);
            if (worstBacklogNs[i] > MAX_BACKLOG_NS || load > MAX_LOAD) {
                List<String> rates = new ArrayList<>();
                List<String> keys = new ArrayList<>();
                link.lineBaud().ifPresent(baud -> {
                    rates.add(baud + " baud");
                    keys.add("'baud'");
                });
                link.can().ifPresent(bus -> {
                    rates.add(bus.bitrate() + " bit/s");
                    keys.add("'bitrate'");
                });
                throw link.setting()
                        .error(link.label() + " is too slow for this drive"
                                + (hasCopies[i] ? " and its duplicates" : "") + ": at " + String.join(" and ", rates)
                                + " it would be busy " + Wording.percent(load) + " of the time and fall "
                                + Wording.seconds(worstBacklogNs[i] / 1e9) + " behind; raise "
                                + String.join(" or ", keys))
                        .because(new TooSlow(link.sendsGnss()));
            }
        }
    }
}
