package io.navrig.rf;

import io.navrig.core.sample.AntennaEpoch;

/** Complex samples centred on L1: I then Q, signed, and little-endian. */
public record IqFormat(int samplesPerS, Depth depth) {
    public enum Depth {
        INT8,
        INT16
    }

    public int bytesPerSample() {
        return depth == Depth.INT8 ? 2 : 4;
    }

    /** In one {@link IqBlock}. */
    public int samplesPerBlock() {
        return (int) (samplesPerS * AntennaEpoch.INTERVAL_NS / 1_000_000_000L);
    }
}
