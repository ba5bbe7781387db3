package io.navrig.config;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.drive.Drive;
import io.navrig.drive.StatedUncertainty;
import io.navrig.format.TrackPoint;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Source;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** A drive that is not played: the device has the real sky, on an antenna whose position is known. */
public record LiveSky(Geodetic antenna, StatedUncertainty survey, double durationS, GpsTime start) implements Drive {
    /** Reads a scenario's {@code live}. The start is the present until the bench is ready. */
    static LiveSky read(Setting live) {
        live.allow("position", StatedUncertainty.HORIZONTAL, "duration");
        Setting position = live.get("position").allow("lat", "lon", "height");
        return new LiveSky(
                Geodetic.ofDegrees(
                        position.get("lat").number(-90, 90),
                        position.get("lon").number(-180, 180),
                        position.get("height").quantity(Dimension.LENGTH, "-1km", "20km")),
                StatedUncertainty.read(live),
                live.get("duration").quantity(Dimension.TIME, "1s", "168h"),
                UtcTime.of(Instant.now()).toGps());
    }

    public LiveSky startingAt(GpsTime time) {
        return new LiveSky(antenna, survey, durationS, time);
    }

    @Override
    public Source<Sample> samples(long seed, Consumer<String> notices) {
        return () -> null;
    }

    @Override
    public Optional<Source<TrackPoint>> truth() {
        Iterator<Long> seconds =
                LongStream.rangeClosed(0, (long) Math.ceil(durationS)).iterator();
        return Optional.of(() -> seconds.hasNext()
                ? survey.applyTo(new TrackPoint(start.plusSeconds(seconds.next().doubleValue()), antenna))
                : null);
    }

    @Override
    public List<Path> inputs() {
        return List.of();
    }
}
