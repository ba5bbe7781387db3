package io.navrig.config;

import io.navrig.core.estimate.Setup;
import io.navrig.core.gnss.Klobuchar;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.IonosphereUpdate;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.Drive;
import io.navrig.drive.NavigationBroadcast;
import io.navrig.drive.RecordedTruth;
import io.navrig.drive.ReferencedDrive;
import io.navrig.format.PositionReport;
import io.navrig.format.TrackPoint;
import io.navrig.format.npy.CommaSegment;
import io.navrig.format.stereo.StereoFolder;
import io.navrig.input.InputException;
import io.navrig.input.Json;
import io.navrig.input.Setting;
import io.navrig.input.Source;
import io.navrig.input.Window;
import io.navrig.input.Wording;
import io.navrig.journal.JournalEntry;
import io.navrig.journal.JournalReader;
import io.navrig.setup.RecordedSetup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A drive from the folder that {@code record} wrote. Each link is a channel of its name. */
public final class BenchRecording implements Drive {
    private static final String JOURNAL = "journal.bin";

    /** An epoch is dated before it arrives, by at most this much. */
    private static final double MAX_DELAY_S = 5;

    private static final double MAX_ADVANCE_S = 1;

    private final Path folder;
    private final Rig rig;
    private final Optional<RecordedTruth.Dated> truth;
    private final Window part;
    private final RecordedSetup described;
    private final LongFunction<GpsTime> clock;
    private final GpsTime start;

    private record Queued(long order, Sample sample) {}

    private BenchRecording(Path folder, Optional<RecordedTruth.Dated> truth, Window part, RecordedSetup described) {
        this.described = described;
        this.folder = folder;
        this.truth = truth;
        this.part = part;
        RecordingIndex index = Json.readVersioned(
                folder.resolve(RecordingIndex.FILE), RecordingIndex.class, RecordingIndex.FORMAT_VERSION);
        rig = Rig.read(folder.resolve("rig.yaml"));
        GpsTime byHost = new GpsTime(index.startGpsNs());
        // A report may lack the date, so reports are used only once the samples have settled it.
        clock = fitClock(byHost, false)
                .flatMap(rough -> fitClock(rough.apply(0), true))
                .orElse(byHost::plusNanos);
        try (Source<Sample> all = sorted(_ -> {})) {
            Sample first = all.next();
            if (first == null) {
                throw new InputException(folder, "nothing was received while this was recorded");
            }
            start = first.time().plusSeconds(part.fromS());
        }
    }

    /** Empty unless the drive's {@code recording} is a folder, and not that of a data set. */
    static Optional<BenchRecording> read(Setting drive) {
        List<Setting> items = drive.get("recording").items();
        if (items.size() != 1 || items.getFirst().isMapping()) {
            return Optional.empty();
        }
        Path folder = items.getFirst().existingFileOrFolder();
        if (!Files.isDirectory(folder) || CommaSegment.isSegment(folder) || StereoFolder.claims(folder)) {
            return Optional.empty();
        }
        if (!claims(folder)) {
            throw items.getFirst()
                    .error(folder + " is a folder, and not one that 'navrig record' wrote, nor a comma2k19 segment");
        }
        return Optional.of(new BenchRecording(
                folder,
                drive.find("truth")
                        .filter(given -> !ReferencedDrive.namesEstimator(given))
                        .map(RecordedTruth::readDated),
                Window.read(drive),
                RecordedSetup.read(drive)));
    }

    /** Another part of the same folder, without a truth. */
    Drive reopened(Window other, RecordedSetup setup) {
        return new BenchRecording(folder, Optional.empty(), other, setup);
    }

    public static boolean claims(Path folder) {
        return Files.exists(folder.resolve(RecordingIndex.FILE));
    }

    /** The whole of a recording. */
    public static BenchRecording open(Path folder) {
        return open(folder, new Window(0, Double.POSITIVE_INFINITY));
    }

    public static BenchRecording open(Path folder, Window part) {
        return new BenchRecording(folder, Optional.empty(), part, RecordedSetup.NONE);
    }

    /** Whether a port was absent at some time. */
    public static boolean hasGaps(Path folder) {
        try (JournalReader journal = new JournalReader(folder.resolve(JOURNAL))) {
            JournalEntry entry = journal.next();
            while (entry != null && !(entry instanceof JournalEntry.Gap)) {
                entry = journal.next();
            }
            return entry != null;
        }
    }

    @Override
    public GpsTime start() {
        return start;
    }

    @Override
    public Source<Sample> samples(long seed, Consumer<String> notices) {
        truth.ifPresent(dated -> dated.notices().forEach(notices));
        described.notices().forEach(notices);
        // Navigation data from before the part that is played is still needed in it.
        Map<Object, Sample> navigation = new LinkedHashMap<>();
        GpsTime ahead = start.plusSeconds(-NavigationBroadcast.LEAD_S);
        return sorted(notices)
                .takeWhile(sample -> sample.time().secondsSince(start) < part.toS() - part.fromS())
                .flatMap(sample -> {
                    if (sample.time().isBefore(start)) {
                        if (sample instanceof EphemerisUpdate update) {
                            navigation.put(
                                    update.ephemeris().satellite(), new EphemerisUpdate(ahead, update.ephemeris()));
                        } else if (sample instanceof IonosphereUpdate(GpsTime _, Klobuchar model)) {
                            navigation.put(Klobuchar.class, new IonosphereUpdate(ahead, model));
                        }
                        return List.of();
                    }
                    List<Sample> due = Stream.concat(navigation.values().stream(), Stream.of(sample))
                            .toList();
                    navigation.clear();
                    return due;
                });
    }

    @Override
    public Optional<Source<TrackPoint>> truth() {
        return truth.map(dated -> dated.points().get());
    }

    @Override
    public Setup setup() {
        return described.setup();
    }

    @Override
    public List<Path> inputs() {
        return Stream.of(
                        List.of(journal()),
                        truth.map(RecordedTruth.Dated::inputs).orElse(List.of()),
                        described.inputs())
                .flatMap(List::stream)
                .toList();
    }

    private Path journal() {
        return folder.resolve(JOURNAL);
    }

    /** A fix becomes a sample only when the next epoch begins, whereas its report says when it really arrived. */
    private Optional<LongFunction<GpsTime>> fitClock(GpsTime zero, boolean withReports) {
        ClockFit fit = new ClockFit();
        BiConsumer<PositionReport, GpsTime> reports = (report, arrival) -> {
            if (withReports
                    && report.position().isPresent()
                    && Math.abs(arrival.nanosSince(report.time())) < ClockFit.JUMP_NS) {
                fit.add(arrival.nanosSince(zero), report.time());
            }
        };
        try (Arrivals arrivals = new Arrivals(journal(), rig, zero::plusNanos, reports, _ -> {})) {
            arrivals.forEach(arrival -> {
                if (isDatedBySatellites(arrival.sample())) {
                    fit.add(arrival.atNs(), arrival.sample().time());
                }
            });
        }
        return fit.clock();
    }

    private Source<Sample> sorted(Consumer<String> notices) {
        Arrivals arrivals = new Arrivals(journal(), rig, clock, (_, _) -> {}, notices);
        PriorityQueue<Queued> held = new PriorityQueue<>(
                Comparator.comparing((Queued queued) -> queued.sample().time()).thenComparingLong(Queued::order));
        return new Source<>() {
            private long order;
            private long misdated;
            private GpsTime now = clock.apply(Long.MIN_VALUE / 4);

            @Override
            public @Nullable Sample next() {
                while (held.isEmpty()
                        || now.secondsSince(held.element().sample().time()) <= 2 * MAX_DELAY_S) {
                    Arrivals.Arrival arrival = arrivals.next();
                    if (arrival == null) {
                        break;
                    }
                    now = clock.apply(arrival.atNs());
                    double delayS = now.secondsSince(arrival.sample().time());
                    if (delayS >= -MAX_ADVANCE_S && delayS <= MAX_DELAY_S) {
                        held.add(new Queued(order++, arrival.sample()));
                    } else {
                        misdated++;
                    }
                }
                if (held.isEmpty() && misdated > 0) {
                    notices.accept(Wording.count(misdated, "recorded sample is", "recorded samples are")
                            + " dated far from when the bytes arrived, and can be replayed only as 'raw'");
                }
                return held.isEmpty() ? null : held.remove().sample();
            }

            @Override
            public void close() {
                arrivals.close();
            }
        };
    }

    /** A receiver that has seen no satellite is entitled to a wrong clock. */
    private static boolean isDatedBySatellites(Sample sample) {
        return (sample instanceof GnssEpoch epoch && epoch.satellites().size() >= 4)
                || (sample instanceof FixSample fix && fix.position().isPresent());
    }
}
