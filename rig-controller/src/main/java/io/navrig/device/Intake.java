package io.navrig.device;

import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.link.LinkSpec;
import io.navrig.protocol.Stimulus;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads the bytes that are sent to a device back into samples, each dated at the instant that it describes. */
public final class Intake {
    private final List<LinkSpec> links;
    private final List<Optional<Stimulus.Decoder>> decoders;
    private final SensorDelays delays;
    private boolean hasOwnImuLink;

    public Intake(List<LinkSpec> links, SensorDelays delays) {
        this.links = links;
        this.delays = delays;
        decoders =
                links.stream().map(link -> link.send().map(Stimulus::decoder)).toList();
    }

    /** The link is an index into the device's. */
    public void accept(int link, byte[] bytes, GpsTime now, Consumer<Sample> samples) {
        LinkSpec spec = links.get(link);
        decoders.get(link)
                .ifPresent(decoder -> decoder.accept(bytes, now, sample -> {
                    if (sample instanceof ImuSample) {
                        // The same IMU twice over would be integrated as two, so the bus gives way.
                        hasOwnImuLink |= spec.can().isEmpty();
                        if (hasOwnImuLink && spec.can().isPresent()) {
                            return;
                        }
                    }
                    boolean stamped = sample instanceof ImuSample
                            && spec.send().orElseThrow().stampsImu();
                    long lateNs = stamped ? 0 : delays.ofReading(sample).orElse(0);
                    samples.accept(
                            lateNs == 0 ? sample : sample.datedAt(sample.time().plusNanos(-lateNs)));
                }));
    }
}
