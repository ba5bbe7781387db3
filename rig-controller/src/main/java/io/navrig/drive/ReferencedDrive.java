package io.navrig.drive;

import io.navrig.core.catalog.Estimators;
import io.navrig.core.estimate.Setup;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.format.TrackPoint;
import io.navrig.input.InputException;
import io.navrig.input.Setting;
import io.navrig.input.Source;
import io.navrig.input.Window;
import io.navrig.setup.EstimatorSpec;
import io.navrig.setup.RecordedSetup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** A recorded drive whose {@code truth} names an estimator. That runs once, when the truth is first needed. */
public final class ReferencedDrive implements Drive {
    public static final String ESTIMATOR = "estimator";

    private static final String RECORDING = "recording";
    private static final String EXTRA = "extra";
    private static final Window WHOLE = new Window(0, Double.POSITIVE_INFINITY);
    private static final int MAX_NOTICES = 20;

    /** So much is kept beyond each end of the drive, to interpolate in. */
    private static final double MARGIN_S = 2;

    private final Drive played;
    private final Setting truth;
    private final EstimatorSpec spec;
    private final StatedUncertainty stated;
    private final Window part;
    private final List<Path> inputs;
    private final Function<Window, Drive> opener;
    private final Set<String> findings = new LinkedHashSet<>();
    private Optional<EstimatedTrack> track = Optional.empty();

    /** @param bench opens the recording again, if that is a folder that {@code record} wrote */
    public ReferencedDrive(Drive played, Setting drive, Optional<BiFunction<Window, RecordedSetup, Drive>> bench) {
        this.played = played;
        truth = spelledOut(drive.get("truth"))
                .allow(
                        RecordedSetup.KEYS,
                        ESTIMATOR,
                        RECORDING,
                        EXTRA,
                        StatedUncertainty.HORIZONTAL,
                        StatedUncertainty.HEADING);
        spec = EstimatorSpec.read(truth.get(ESTIMATOR));
        stated = StatedUncertainty.read(truth);
        part = Window.read(drive);
        Setting merged = Setting.ofOption("truth", "");
        merged.entries().putAll(drive.entries());
        merged.entries().putAll(truth.entries());
        RecordedSetup setup = RecordedSetup.read(merged);
        boolean fromBench = bench.isPresent() && truth.find(RECORDING).isEmpty();
        if (fromBench && truth.find(EXTRA).isPresent()) {
            throw truth.get(EXTRA)
                    .error("cannot be added to a recorded bench; list all that the truth needs under 'recording' here");
        }
        List<RecordingItem> items = fromBench
                ? List.of()
                : Stream.of(RECORDING, EXTRA)
                        .flatMap(key -> merged.find(key).stream())
                        .flatMap(list -> RecordedDrive.items(list).stream())
                        .toList();
        opener = window -> fromBench
                ? bench.get().apply(window, setup)
                : new RecordedDrive(items, window, Purpose.SCENARIO, setup);
        inputs = Stream.concat(
                        Stream.of(played.inputs(), setup.inputs()),
                        items.stream().map(RecordingItem::inputs))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** A bare name is an estimator's unless a file has it too. */
    public static boolean namesEstimator(Setting truth) {
        if (truth.isMapping()) {
            return truth.find(ESTIMATOR).isPresent();
        }
        String text = truth.text();
        return text.matches("[\\w+\\h-]+")
                && Estimators.find(text.split("\\+", 2)[0].strip()).isPresent()
                && !Files.isRegularFile(truth.file().resolveSibling(text));
    }

    @Override
    public void prepareTruth(BiConsumer<Double, Double> progress) {
        try {
            track = track.or(() -> Optional.of(open().solve(progress, this::find)));
        } catch (InputException e) {
            throw truth.error(String.valueOf(e.getMessage())).because(e);
        }
    }

    @Override
    public Optional<Source<TrackPoint>> truth() {
        prepareTruth((_, _) -> {});
        return track.map(whole -> whole.points().flatMap(point -> {
            double timeS = point.time().secondsSince(start());
            return timeS >= -MARGIN_S && timeS <= part.toS() - part.fromS() + MARGIN_S
                    ? List.of(stated.applyTo(point))
                    : List.of();
        }));
    }

    @Override
    public GpsTime start() {
        return played.start();
    }

    @Override
    public Source<Sample> samples(long seed, Consumer<String> notices) {
        tell(notices);
        return played.samples(seed, notices);
    }

    @Override
    public Optional<Source<Sample>> samplesWithSignal(long seed, Consumer<String> notices) {
        tell(notices);
        return played.samplesWithSignal(seed, notices);
    }

    @Override
    public Optional<SignalFile> signalFile() {
        return played.signalFile();
    }

    @Override
    public long latencyNs(Sample sample) {
        return played.latencyNs(sample);
    }

    @Override
    public Setup setup() {
        return played.setup();
    }

    @Override
    public List<Path> inputs() {
        return inputs;
    }

    /** So that the resolved scenario means the same in any folder. */
    private static Setting spelledOut(Setting truth) {
        if (!truth.isMapping()) {
            String name = truth.text();
            truth.replace("");
            truth.get(ESTIMATOR, name);
        }
        return truth;
    }

    /** All of the recording helps the estimator to converge, but the ephemeris may cover only what is played. */
    private EstimatedTruth open() {
        try {
            return new EstimatedTruth(spec, opener.apply(WHOLE), this::find);
        } catch (InputException e) {
            if (part.equals(WHOLE)) {
                throw e;
            }
            find("only the part from 'from' to 'to' was used, since of the whole recording: " + e.getMessage());
            return new EstimatedTruth(spec, opener.apply(part), this::find);
        }
    }

    private void find(String notice) {
        if (findings.size() < MAX_NOTICES) {
            findings.add(notice);
        }
    }

    /** What the played drive says itself is not said twice. */
    private void tell(Consumer<String> notices) {
        Set<String> own = new LinkedHashSet<>(findings);
        played.samples(0, own::remove).close();
        own.forEach(notice -> notices.accept("for the truth, " + notice));
    }
}
