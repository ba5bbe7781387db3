package io.navrig.drive;

import io.navrig.core.estimate.Setup;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.format.TrackPoint;
import io.navrig.format.products.ProductFiles;
import io.navrig.input.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** A drive that can be played any number of times, the same each time. */
public interface Drive {
    /** Time zero for faults and checks: the first GNSS epoch. Navigation data comes a little earlier. */
    GpsTime start();

    /** The seed sets simulated noise. Notices may repeat. */
    Source<Sample> samples(long seed, Consumer<String> notices);

    /** The same samples, with those that baseband is made from among them. Empty for a drive that has no signal. */
    default Optional<Source<Sample>> samplesWithSignal(long seed, Consumer<String> notices) {
        return Optional.empty();
    }

    /** Where the baseband is, for a drive whose signal was recorded. */
    default Optional<SignalFile> signalFile() {
        return Optional.empty();
    }

    /** How long after its time a sample is sent. */
    default long latencyNs(Sample sample) {
        return 0;
    }

    /** What a device on this drive would have been told of its vehicle and its road. */
    default Setup setup() {
        return Setup.DEFAULT;
    }

    /** Puts the set-up's products, if it has any, into an empty folder as files that mean the same. */
    default void writeProducts(Path folder) throws IOException {
        if (setup().products().orElse(null) instanceof ProductFiles files) {
            files.copyTo(folder);
        }
    }

    /** Where the antenna really was, if that is known. */
    Optional<Source<TrackPoint>> truth();

    /** Works out a truth that takes long, ahead of {@link #truth()}. The progress is told the seconds done, and of how many. */
    default void prepareTruth(BiConsumer<Double, Double> progress) {}

    /** The files that the drive is made from. */
    List<Path> inputs();
}
