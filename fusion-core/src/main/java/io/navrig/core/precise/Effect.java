package io.navrig.core.precise;

/** A small effect on real measurements, which simulated ones may lack. */
public enum Effect {
    /** Of the solid Earth, the oceans' load and the pole. */
    TIDES,
    /** With it goes the doubt of a satellite's attitude in eclipse seasons. */
    WIND_UP,
    /** Without it, signals leave from the centre of mass. */
    PHASE_CENTRES,
    SHAPIRO,
    /** What no product removes: a receiver's own bias on each satellite's code, the drift of a third band, and errors of antennas and air that grow towards the horizon. */
    RESIDUAL_ERRORS,
    /** Without it, delays are mapped to elevation as {@link io.navrig.core.gnss.Troposphere} does. */
    NIELL_MAPPING,
    /** Without it, the troposphere lies in flat layers, as {@link SlantDelay#flat} has it. */
    CURVED_LAYERS,
    TROPOSPHERE
}
