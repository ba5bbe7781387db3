package io.navrig.simulate;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.StatedUncertainty;
import io.navrig.format.table.KittiPoses;
import io.navrig.input.Damage;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A camera's recorded poses, placed on the Earth and in time. */
final class PoseTrack {
    private final Path file;
    private final double stepS;
    private final GpsTime zero;
    private final Viewpoint first;
    private final boolean levelled;
    private final List<String> notices = new ArrayList<>();

    private record Mark(GpsTime time, Viewpoint camera) {}

    /** A pose with its neighbours. At an end of the track, the one neighbour stands for both. */
    static final class Span {
        private final Mark before;
        private final Mark here;
        private final Mark after;

        private Span(Mark before, Mark here, Mark after) {
            this.before = before;
            this.here = here;
            this.after = after;
        }

        GpsTime time() {
            return here.time();
        }

        Viewpoint after(double seconds) {
            Mark other = seconds < 0 ? before : after;
            return here.camera().towards(other.camera(), seconds / other.time().secondsSince(here.time()));
        }
    }

    /** Reads the file through once. Its first pose is at the given time, plus the setting's offset. */
    PoseTrack(Setting poses, GpsTime start) {
        poses.allow(
                List.of("file", "rate", "offset", "origin", "shift", "heading", "pitch", "roll"),
                StatedUncertainty.HORIZONTAL,
                StatedUncertainty.HEADING);
        file = poses.get("file").existingFile();
        stepS = 1 / poses.get("rate").quantity(Dimension.FREQUENCY, "1Hz", "100Hz");
        zero = start.plusSeconds(poses.get("offset", "0s").quantity(Dimension.TIME, "-168h", "168h"));
        levelled = poses.find("pitch").isPresent() || poses.find("roll").isPresent();
        Geodetic place = place(poses);
        double headingRad = poses.get("heading").quantity(Dimension.ANGLE, "-360deg", "360deg");
        first = new Viewpoint(
                place.ecefM(),
                Viewpoint.bodyToEcef(place, headingRad, tiltRad(poses, "pitch"))
                        .times(Quaternion.about(new Vec3(tiltRad(poses, "roll"), 0, 0)))
                        .times(Viewpoint.CAMERA_TO_BODY));
        Damage damage = new Damage();
        try (Source<Span> spans = spans(damage)) {
            if (spans.next() == null) {
                throw poses.get("file").error("a track needs two poses or more");
            }
            spans.forEach(_ -> {});
        }
        damage.report(file, notices::add);
    }

    Path file() {
        return file;
    }

    List<String> notices() {
        return notices;
    }

    /** Whether the first pose's pitch and roll were given. If not, every tilt and height is off. */
    boolean isLevelled() {
        return levelled;
    }

    Source<Span> spans() {
        return spans(new Damage());
    }

    private Source<Span> spans(Damage damage) {
        Source<Mark> marks = new KittiPoses(file, damage)
                .flatMap(row -> List.of(new Mark(
                        zero.plusSeconds(row.frame() * stepS),
                        new Viewpoint(
                                first.toEcef(row.positionM()),
                                first.cameraToEcef().times(row.cameraToFirst())))));
        return new Source<>() {
            private @Nullable Mark before;
            private @Nullable Mark next;

            @Override
            public @Nullable Span next() {
                Mark here = before == null ? marks.next() : next;
                next = here == null ? null : marks.next();
                Mark earlier = before == null ? next : before;
                if (here == null || earlier == null) {
                    return null;
                }
                before = here;
                return new Span(earlier, here, Objects.requireNonNullElse(next, earlier));
            }

            @Override
            public void close() {
                marks.close();
            }
        };
    }

    private double tiltRad(Setting poses, String key) {
        return levelled ? poses.get(key).quantity(Dimension.ANGLE, "-45deg", "45deg") : 0;
    }

    private static Geodetic place(Setting poses) {
        Setting shift = poses.get("shift", "").allow("east", "north");
        return new LocalFrame(Itinerary.place(poses.get("origin")))
                .positionAt(new Vec3(
                        shift.get("east", "0m").quantity(Dimension.LENGTH, "-1km", "1km"),
                        shift.get("north", "0m").quantity(Dimension.LENGTH, "-1km", "1km"),
                        0));
    }
}
