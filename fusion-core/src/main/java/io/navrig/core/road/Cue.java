package io.navrig.core.road;

/** An input of the fuzzy rules, in the unit of its published bounds. */
enum Cue {
    SPEED_MPS,
    HDOP,
    /** HE. */
    HEADING_ERROR_DEG,
    /** PD. */
    DISTANCE_M,
    /** HI. */
    HEADING_CHANGE_DEG,
    /** Delta theta. */
    YAW_RATE_DEG_S,
    /** In the triangle of position, last match and junction, the angle at the last match. */
    ALPHA_DEG,
    /** The angle at the junction. */
    BETA_DEG,
    /** Delta d: from the last match to the junction, less the distance travelled. */
    ROAD_LEFT_M,
    /** DE: between the distance travelled and that from the last match to the candidate. */
    DISTANCE_ERROR_M,
    /** 1 if the candidate joins the last link, otherwise 0. */
    CONNECTION
}
