package io.navrig.protocol;

import io.navrig.core.sample.StereoFrame;
import io.navrig.format.features.FeatureStream;
import java.util.List;
import java.util.function.Consumer;

/** A stereo camera's feature tracks, for a device that does its own odometry. */
record FeatureProtocol() implements Stimulus {
    @Override
    public Encoder encoder(Consumer<String> notices) {
        return sample -> sample instanceof StereoFrame frame ? List.of(FeatureStream.encode(frame)) : List.of();
    }

    @Override
    public Decoder decoder() {
        FeatureStream.Decoder packets = new FeatureStream.Decoder();
        return (bytes, _, samples) -> packets.accept(bytes, samples::accept);
    }
}
