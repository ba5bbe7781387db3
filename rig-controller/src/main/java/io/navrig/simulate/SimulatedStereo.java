package io.navrig.simulate;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.StereoFrame;
import io.navrig.core.time.GpsTime;
import io.navrig.core.vehicle.StereoCamera;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Window;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stereo camera with its feature tracker, as a scenario sets it up. No image is drawn. The defaults are KITTI's pair. */
final class SimulatedStereo {
    static final String KEY = "stereo_camera";

    private final StereoCamera stated;
    private final StereoOptics.Errors errors;
    private final StereoTracker.Figures figures;
    private final double offsetS;
    private final double jitterS;
    private final List<Window> dark;

    /** One play, which is asked in order of time. */
    interface Frames {
        /** The path says where the camera is so many seconds after the stamp, or before it. */
        StereoFrame at(GpsTime stamp, DoubleFunction<Viewpoint> path);
    }

    private record OnVehicle(SimulatedStereo camera, double rateHz, Vec3 armFrdM) implements Sensor.Model {
        @Override
        public Sensor switchOn(SplittableRandom random, boolean errorFree) {
            Frames frames = camera.switchOn(random, errorFree);
            return (time, state, samples) ->
                    samples.accept(frames.at(time, seconds -> Viewpoint.of(state.after(seconds), armFrdM)));
        }
    }

    /** The mapping may have the caller's own keys too. */
    SimulatedStereo(Setting camera, String... own) {
        camera.allow(
                Stream.of(
                                List.of(
                                        "width",
                                        "height",
                                        "focal_length",
                                        "baseline",
                                        "time_offset",
                                        "time_jitter",
                                        "dark"),
                                StereoTracker.Figures.KEYS,
                                StereoOptics.Errors.KEYS)
                        .flatMap(List::stream)
                        .toList(),
                own);
        int widthPx = (int) Math.round(camera.get("width", "1241px").quantity(Dimension.PIXELS, "100px", "8000px"));
        int heightPx = (int) Math.round(camera.get("height", "376px").quantity(Dimension.PIXELS, "100px", "8000px"));
        double focalPx = camera.get("focal_length", "718.856px").quantity(Dimension.PIXELS, "100px", "10000px");
        double baselineM = camera.get("baseline", "0.537m").quantity(Dimension.LENGTH, "0.05m", "2m");
        stated = new StereoCamera(
                focalPx, focalPx, (widthPx - 1) / 2.0, (heightPx - 1) / 2.0, baselineM, widthPx, heightPx);
        figures = StereoTracker.Figures.read(camera);
        errors = StereoOptics.Errors.read(camera);
        offsetS = camera.get("time_offset", "3ms").quantity(Dimension.TIME, "-100ms", "100ms");
        jitterS = camera.get("time_jitter", "2ms").quantity(Dimension.TIME, "0ms", "50ms");
        dark = camera.get("dark", "").items().stream()
                .map(item -> Window.read(item.allow("from", "to")))
                .toList();
    }

    static Sensor.Model onVehicle(Setting camera, Vec3 armFrdM) {
        return new OnVehicle(
                new SimulatedStereo(camera, "rate"),
                camera.get("rate", "10Hz").quantity(Dimension.FREQUENCY, "1Hz", "50Hz"),
                armFrdM);
    }

    /** Dark stretches count from the first frame. */
    Frames switchOn(SplittableRandom random, boolean errorFree) {
        StereoTracker tracker = new StereoTracker(
                errorFree ? figures.errorFree() : figures,
                (errorFree ? StereoOptics.Errors.NONE : errors).drawFor(stated, random),
                random.split());
        return new Frames() {
            private @Nullable GpsTime first;

            @Override
            public StereoFrame at(GpsTime stamp, DoubleFunction<Viewpoint> path) {
                first = Objects.requireNonNullElse(first, stamp);
                double timeS = stamp.secondsSince(first);
                if (dark.stream().anyMatch(stretch -> stretch.contains(timeS))) {
                    tracker.blind();
                    return new StereoFrame(stamp, stated, List.of());
                }
                double lateS = errorFree ? 0 : offsetS + jitterS * random.nextDouble(-1, 1);
                return new StereoFrame(stamp, stated, tracker.see(timeS - lateS, path.apply(-lateS)));
            }
        };
    }
}
