package io.navrig.device;

import io.navrig.core.estimate.Setup;

/** All that the reference receiver, the bank and the comparisons are told besides the bytes. */
public record Fitting(Setup setup, SensorDelays delays) {
    public static final Fitting DEFAULT = new Fitting(Setup.DEFAULT, SensorDelays.NONE);
}
