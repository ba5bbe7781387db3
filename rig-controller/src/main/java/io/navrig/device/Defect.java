package io.navrig.device;

/** Known ways to spoil the reference receiver, to show that a check catches what it should. */
public enum Defect {
    /** Trusts every range, and states the protection level of a fault-free sky. */
    NO_FAULT_DETECTION,
    /** States standard deviations that are a tenth of its estimator's. */
    OVERCONFIDENT,
    /** Says nothing at all. */
    MUTE,
    /** Repeats its first position for ever, tunnel or not. */
    FROZEN_POSITION,
    /** Holds each answer back for half a second. */
    LATE_OUTPUT,
    /** Dates its fixes 1024 weeks early. */
    WEEK_ROLLOVER
}
