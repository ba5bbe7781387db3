package io.navrig.simulate;

import io.navrig.core.estimate.Setup;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.KnownAttitude;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.StereoFrame;
import io.navrig.core.time.GpsTime;
import io.navrig.core.vehicle.Installation;
import io.navrig.drive.Drive;
import io.navrig.drive.SignalFile;
import io.navrig.drive.StatedUncertainty;
import io.navrig.format.TrackPoint;
import io.navrig.input.Merge;
import io.navrig.input.Setting;
import io.navrig.input.Source;
import io.navrig.input.Window;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A recording with a camera's reference poses. They are its truth, and may give it feature tracks and a known start. */
public final class PosedDrive implements Drive {
    public static final List<String> KEYS = List.of("poses", SimulatedStereo.KEY, "known_start");

    /** A filter starts on the first fix, and has had readings of its IMU by the second. */
    private static final int START_FIXES = 2;

    private static final double START_SIGMA_M = 0.1;
    private static final double START_SIGMA_RAD = Math.toRadians(0.2);
    private static final double UNLEVELLED_SIGMA_RAD = Math.toRadians(3);
    private static final double HALF_CHORD_S = 0.01;

    private final Drive recording;
    private final PoseTrack track;
    private final StatedUncertainty stated;
    private final Optional<SimulatedStereo> camera;
    private final Setting keys;
    private final boolean knownStart;
    private final boolean givesTruth;
    private final double durationS;

    private PosedDrive(Drive recording, Setting drive) {
        this.recording = recording;
        keys = drive;
        Window part = Window.read(drive);
        durationS = part.toS() - part.fromS();
        track = new PoseTrack(drive.get("poses"), recording.start().plusSeconds(-part.fromS()));
        stated = StatedUncertainty.read(drive.get("poses"));
        camera = VehicleSensors.optional(drive, SimulatedStereo.KEY).map(SimulatedStereo::new);
        knownStart = drive.get("known_start", "off").choice("value", VehicleSensors.SWITCH);
        givesTruth = drive.find("truth").isEmpty();
        try (Source<PoseTrack.Span> spans = played()) {
            if (spans.next() == null) {
                throw drive.get("poses").error("none of them falls in the drive; are 'rate' and 'offset' right?");
            }
        }
    }

    /** The recording itself, if the scenario's {@code drive} has no {@code poses}. */
    public static Drive around(Drive recording, Setting drive) {
        if (drive.find("poses").isPresent()) {
            return new PosedDrive(recording, drive);
        }
        Itinerary.refuse(drive, "is made from 'poses', which this drive lacks", KEYS.toArray(String[]::new));
        return recording;
    }

    @Override
    public GpsTime start() {
        return recording.start();
    }

    @Override
    public Source<Sample> samples(long seed, Consumer<String> notices) {
        return joined(recording.samples(seed, notices), seed, notices);
    }

    @Override
    public Optional<Source<Sample>> samplesWithSignal(long seed, Consumer<String> notices) {
        return recording.samplesWithSignal(seed, notices).map(samples -> joined(samples, seed, notices));
    }

    @Override
    public Optional<SignalFile> signalFile() {
        return recording.signalFile();
    }

    @Override
    public Setup setup() {
        return recording.setup();
    }

    @Override
    public void prepareTruth(BiConsumer<Double, Double> progress) {
        recording.prepareTruth(progress);
    }

    @Override
    public Optional<Source<TrackPoint>> truth() {
        return givesTruth
                ? Optional.of(track.spans().flatMap(span -> List.of(stated.applyTo(truthAt(span)))))
                : recording.truth();
    }

    @Override
    public List<Path> inputs() {
        return Stream.concat(recording.inputs().stream(), Stream.of(track.file()))
                .toList();
    }

    private Source<PoseTrack.Span> played() {
        return track.spans()
                .takeWhile(span -> span.time().secondsSince(start()) < durationS)
                .flatMap(span -> span.time().isBefore(start()) ? List.of() : List.of(span));
    }

    private Source<Sample> joined(Source<Sample> recorded, long seed, Consumer<String> notices) {
        track.notices().forEach(notices);
        camera.ifPresent(_ -> notices.accept("the feature tracks are simulated from the poses in " + track.file()));
        Optional<SimulatedStereo.Frames> frames =
                camera.map(fitted -> fitted.switchOn(new SplittableRandom(seed), false));
        AtomicLong count = new AtomicLong();
        Source<Sample> made = played().flatMap(span -> {
            List<Sample> samples = new ArrayList<>();
            frames.ifPresent(tracks -> samples.add(tracks.at(span.time(), span::after)));
            if (knownStart) {
                // Epochs without a fix follow, so that there is a solution at each point of the truth.
                samples.addAll(
                        count.getAndIncrement() < START_FIXES
                                ? startAt(span)
                                : List.of(new FixSample(span.time(), Optional.empty(), Optional.empty())));
            }
            return samples;
        });
        return new Merge<>(
                List.of(recorded.flatMap(this::unlessOfSecondCamera), made),
                sample -> sample.time().nanosSinceGpsEpoch());
    }

    /** An estimator would take the tracks of both cameras for those of one. */
    private List<Sample> unlessOfSecondCamera(Sample recorded) {
        if (camera.isPresent() && recorded instanceof StereoFrame) {
            throw keys.get(SimulatedStereo.KEY).error("the recording has feature tracks of its own; leave this out");
        }
        return List.of(recorded);
    }

    private List<Sample> startAt(PoseTrack.Span span) {
        TrackPoint point = truthAt(span);
        Geodetic place = Geodetic.ofEcef(antennaEcefM(span.after(0)));
        Vec3 chordM = antennaEcefM(span.after(HALF_CHORD_S)).minus(antennaEcefM(span.after(-HALF_CHORD_S)));
        Vec3 enuMps = new LocalFrame(place).rotateToEnu(chordM).times(1 / (2 * HALF_CHORD_S));
        Quaternion ecefToEnu = Quaternion.about(new Vec3(Math.PI, 0, 0))
                .times(Viewpoint.bodyToEcef(place, Math.PI / 2, 0).inverse());
        return List.of(
                new KnownAttitude(
                        span.time(),
                        ecefToEnu.times(span.after(0).cameraToEcef()).times(Viewpoint.CAMERA_TO_BODY.inverse()),
                        track.isLevelled() ? START_SIGMA_RAD : UNLEVELLED_SIGMA_RAD,
                        START_SIGMA_RAD),
                new FixSample(
                        point.time(),
                        Optional.of(place),
                        Optional.of(track.isLevelled() ? enuMps : new Vec3(enuMps.x(), enuMps.y(), 0)),
                        Optional.of(LevelCovariance.circular(START_SIGMA_M))));
    }

    private TrackPoint truthAt(PoseTrack.Span span) {
        Viewpoint pose = span.after(0);
        Geodetic place = Geodetic.ofEcef(antennaEcefM(pose));
        Vec3 forwardEnu = new LocalFrame(place).rotateToEnu(pose.cameraToEcef().rotate(new Vec3(0, 0, 1)));
        return new TrackPoint(
                span.time(),
                track.isLevelled() ? place : new Geodetic(place.latRad(), place.lonRad(), Double.NaN),
                OptionalDouble.empty(),
                OptionalDouble.of(Math.PI + Math.atan2(-forwardEnu.x(), -forwardEnu.y())));
    }

    private Vec3 antennaEcefM(Viewpoint pose) {
        Installation installation = setup().installation();
        return pose.toEcef(Viewpoint.CAMERA_TO_BODY
                .inverse()
                .rotate(installation.antennaFrdM().minus(installation.cameraFrdM())));
    }
}
