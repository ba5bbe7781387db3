package io.navrig.core.road;

import java.util.Map;

/**
 * The membership functions. Liu (2018, section 4.1) prints those of heading error and distance. Those of yaw rate are ours, and the rest have the bounds of the R package fuzzyMM, which follows Quddus (2006) as Liu does.
 */
public enum FuzzySet {
    HE_SMALL(Cue.HEADING_ERROR_DEG, 45, 20),
    HE_LARGE(Cue.HEADING_ERROR_DEG, 25, 60),
    PD_SHORT(Cue.DISTANCE_M, 2.5, 0.9),
    PD_LONG(Cue.DISTANCE_M, 3, 7),
    SPEED_HIGH(Cue.SPEED_MPS, 3, 6),
    SPEED_ZERO(Cue.SPEED_MPS, 2, 0),
    HDOP_GOOD(Cue.HDOP, 5, 3),
    ALPHA_BELOW_90(Cue.ALPHA_DEG, 100, 85),
    ALPHA_ABOVE_90(Cue.ALPHA_DEG, 90, 120),
    BETA_BELOW_90(Cue.BETA_DEG, 100, 85),
    BETA_ABOVE_90(Cue.BETA_DEG, 90, 120),
    PAST_JUNCTION(Cue.ROAD_LEFT_M, 5, -5),
    SHORT_OF_JUNCTION(Cue.ROAD_LEFT_M, -5, 10),
    HI_SMALL(Cue.HEADING_CHANGE_DEG, 20, 10),
    HI_LARGE(Cue.HEADING_CHANGE_DEG, 15, 30),
    HI_180(Cue.HEADING_CHANGE_DEG, 125, 150),
    GYRO_SMALL(Cue.YAW_RATE_DEG_S, 15, 5),
    GYRO_LARGE(Cue.YAW_RATE_DEG_S, 10, 25),
    DE_LOW(Cue.DISTANCE_ERROR_M, 15, 5),
    DE_HIGH(Cue.DISTANCE_ERROR_M, 10, 25),
    CONNECTED(Cue.CONNECTION, 0, 1),
    UNCONNECTED(Cue.CONNECTION, 1, 0);

    private final Cue cue;
    private final double noneAt;
    private final double fullAt;

    FuzzySet(Cue cue, double noneAt, double fullAt) {
        this.cue = cue;
        this.noneAt = noneAt;
        this.fullAt = fullAt;
    }

    /** From 0 to 1 along two parabolas that meet half way between the bounds. */
    public double membership(double value) {
        double part = Math.clamp((value - noneAt) / (fullAt - noneAt), 0, 1);
        return part < 0.5 ? 2 * part * part : 1 - 2 * (1 - part) * (1 - part);
    }

    /** Zero where its input is absent, which drops every rule that names it. */
    double membership(Map<Cue, Double> cues) {
        Double value = cues.get(cue);
        return value == null || value.isNaN() ? 0 : membership(value);
    }
}
