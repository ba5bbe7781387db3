package io.navrig.bench;

/** How long a write may block before its port is given up. A stalled host blocks writes too, but lets go again. */
final class WritePatience {
    private static final long USUAL_NS = 2_000_000_000;
    private static final long ON_A_STALLING_HOST_NS = 30_000_000_000L;
    private static final long SERIOUS_STALL_NS = 100_000_000;

    private long calmFromNs = Long.MIN_VALUE;

    long limitNs(long nowNs, long ongoingStallNs) {
        if (ongoingStallNs > SERIOUS_STALL_NS) {
            calmFromNs = nowNs + USUAL_NS;
        }
        return nowNs < calmFromNs ? ON_A_STALLING_HOST_NS : USUAL_NS;
    }
}
