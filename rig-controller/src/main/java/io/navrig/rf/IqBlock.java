package io.navrig.rf;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.time.GpsTime;
import java.util.List;

/**
 * {@link io.navrig.core.sample.AntennaEpoch#INTERVAL_NS} of baseband.
 *
 * @param time of the first sample
 * @param satellites those that are healthy and strong enough in it for an ordinary receiver to acquire, in order
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes are never changed.
public record IqBlock(GpsTime time, byte[] bytes, List<Satellite> satellites) {}
