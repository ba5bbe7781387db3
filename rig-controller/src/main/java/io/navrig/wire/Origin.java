package io.navrig.wire;

/** Why a write is made. */
public enum Origin {
    DRIVE,
    /** A {@code duplicate} fault repeats an earlier one. */
    COPY,
    /** A {@code bus-flood} fault fills time in which the line would be idle. */
    FILLER
}
