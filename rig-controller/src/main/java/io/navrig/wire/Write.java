package io.navrig.wire;

import io.navrig.core.sample.Sample;

/**
 * What an encoder made of a sample, before the wire faults.
 *
 * @param link the link's place in the rig file
 * @param plannedNs from the drive's start
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes are never changed.
public record Write(int link, long plannedNs, byte[] bytes, Sample sample) {}
