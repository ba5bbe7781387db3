package io.navrig.link;

/** How long each write must wait for the earlier ones to leave the wire. */
public final class LineQueue {
    private final LinkSpec link;
    private long freeAtNs = Long.MIN_VALUE;

    public LineQueue(LinkSpec link) {
        this.link = link;
    }

    /** Queues the bytes, and returns their wait. */
    public long waitNs(long atNs, byte[] bytes) {
        long beginsNs = Math.max(freeAtNs, atNs);
        freeAtNs = beginsNs + link.wireTimeNs(bytes);
        return beginsNs - atNs;
    }
}
