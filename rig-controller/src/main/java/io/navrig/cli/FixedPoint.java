package io.navrig.cli;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Vec3;
import io.navrig.format.TrackPoint;
import io.navrig.input.InputException;
import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The truth of a receiver at rest. */
final class FixedPoint {
    private static final double MAX_HEIGHT_M = 20_000;

    private FixedPoint() {}

    /** One point, at each of a track's times. */
    static ScoredTrack beside(ScoredTrack track, String ecefM) {
        double[] parts = Stream.of(ecefM.split(",", -1))
                .mapToDouble(part -> TextFile.parseNumber(part).orElse(Double.NaN))
                .toArray();
        Geodetic point = Geodetic.ofEcef(parts.length == 3 ? new Vec3(parts[0], parts[1], parts[2]) : Vec3.ZERO);
        if (!(Math.abs(point.heightM()) < MAX_HEIGHT_M)) {
            throw new InputException("--at: " + Wording.quote(ecefM)
                    + " is not a place on the Earth as X,Y,Z in metres, such as 4331299.584,567537.709,4633133.967");
        }
        return new ScoredTrack(
                Path.of("--at"),
                () -> track.points().get().flatMap(own -> List.of(new TrackPoint(own.time(), point))),
                0);
    }
}
