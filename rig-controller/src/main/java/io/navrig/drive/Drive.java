package io.navrig.drive;

import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.format.TrackPoint;
import io.navrig.input.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A drive that can be played any number of times, the same each time. */
public interface Drive {
    /** Time zero for faults and checks: the first GNSS epoch. Navigation data comes a little earlier. */
    GpsTime start();

    /** The seed sets simulated noise. Notices may repeat. */
    Source<Sample> samples(long seed, Consumer<String> notices);

    /** Where the antenna really was, if that is known. */
    Optional<Source<TrackPoint>> truth();

    /** The files that the drive is made from. */
    List<Path> inputs();
}
