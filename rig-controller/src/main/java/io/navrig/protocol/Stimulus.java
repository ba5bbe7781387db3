package io.navrig.protocol;

import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A format that a link can send. It can also be read back, which is how the bank gets what the device got. */
public interface Stimulus {
    Encoder encoder(Consumer<String> notices);

    Decoder decoder();

    default boolean carriesGnss() {
        return false;
    }

    /** Whether it carries positions, for a device that takes a receiver's output instead of measurements. */
    default boolean carriesFixes() {
        return false;
    }

    /** Whether its IMU samples carry GPS time. All other readings are dated by their arrival. */
    default boolean stampsImu() {
        return false;
    }

    /** Files, by name, that a run directory must keep in order to decode this format. */
    default Map<String, String> keptFiles() {
        return Map.of();
    }

    interface Encoder {
        /** One array for each write to the link; none for a sample that the format does not carry. */
        List<byte[]> encode(Sample sample);

        /** The same for a sample that is sent later than its time. Only a format with periods of its own cares. */
        default List<byte[]> encode(Sample sample, GpsTime now) {
            return encode(sample);
        }
    }

    interface Decoder {
        /** Takes bytes in chunks of any size. Samples that carry no time of their own are dated now. */
        void accept(byte[] bytes, GpsTime now, Consumer<Sample> samples);
    }
}
