package io.navrig.format;

import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.Sample;
import io.navrig.input.Damage;
import io.navrig.input.Source;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * A file whose kind is known. Each method streams it anew from its start, and is empty where that kind cannot hold
 * such content. Records that cannot be used are counted as damage; whatever else the user should know is a notice, and
 * notices may repeat.
 */
public interface DataFile {
    /** Such as "RINEX 3.04 observations". */
    String kind();

    /** Valid positions, one an epoch, in the file's order. */
    default Optional<Source<LoggedFix>> fixes(Damage damage, Consumer<String> notices) {
        return Optional.empty();
    }

    /** In the file's order. */
    default Optional<Source<LoggedFrame>> frames(Damage damage, Consumer<String> notices) {
        return Optional.empty();
    }

    /** The instant at which the frames' own time scale reads zero. Empty for a log that has only relative times. */
    default Optional<Instant> frameTimeZero() {
        return Optional.empty();
    }

    /** GNSS epochs, navigation data, fixes and sensor readings, in the file's order. */
    default Optional<Source<Sample>> samples(Damage damage, Consumer<String> notices) {
        return Optional.empty();
    }

    /** A reference trajectory that comes with a recording, and is none of its samples. */
    default Optional<Source<TrackPoint>> reference(Damage damage) {
        return Optional.empty();
    }

    /** Its timed positions with what it says of their accuracy. Unlike the listed fixes, they have no height above sea level. */
    default Optional<Source<TrackPoint>> track(Damage damage, Consumer<String> notices) {
        return samples(damage, notices)
                .map(all -> all.flatMap(sample -> sample instanceof FixSample fix
                        ? fix
                                .position()
                                .map(position -> new TrackPoint(fix.time(), position)
                                        .withUncertainty(fix.covariance(), OptionalDouble.empty()))
                                .stream()
                                .toList()
                        : List.of()));
    }

    /** Whether times without a date count from the start of the drive, and not from some arbitrary instant. */
    default boolean countsFromDriveStart() {
        return false;
    }

    /** The bytes of a receiver's stream, cut into epochs and dated by them, as samples of raw bytes. */
    default Optional<Source<Sample>> rawBytes(String channel, Damage damage, Consumer<String> notices) {
        return Optional.empty();
    }

    /** What a summary should say that the content above does not, in order, such as how many messages of each type. */
    default Map<String, Object> facts() {
        return Map.of();
    }
}
