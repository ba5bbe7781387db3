package io.navrig.core.sample;

import io.navrig.core.time.GpsTime;

/**
 * Stands for {@link AntennaEpoch#INTERVAL_NS} of a recording of baseband samples, which stay in their file.
 *
 * @param lossDb by how much every signal in it is to be buried in noise; infinite for an outage
 */
public record RecordedSignal(GpsTime time, double lossDb) implements Sample {}
