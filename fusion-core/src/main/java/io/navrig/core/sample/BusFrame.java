package io.navrig.core.sample;

import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A recorded frame, on the bus that its log calls by this name.
 *
 * @param sensorFaults what is still to be done to the readings in it, which only a link's signal map can find. Each
 *     takes a sample in which the readings that the frame lacks are NaN.
 */
public record BusFrame(GpsTime time, String channel, CanFrame frame, List<UnaryOperator<Sample>> sensorFaults)
        implements Sample {
    public BusFrame(GpsTime time, String channel, CanFrame frame) {
        this(time, channel, frame, List.of());
    }

    public BusFrame withFault(UnaryOperator<Sample> fault) {
        return new BusFrame(
                time,
                channel,
                frame,
                Stream.concat(sensorFaults.stream(), Stream.of(fault)).toList());
    }
}
