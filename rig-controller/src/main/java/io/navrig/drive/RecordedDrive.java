package io.navrig.drive;

import io.navrig.core.estimate.Setup;
import io.navrig.core.sample.Epoch;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.format.DataFile;
import io.navrig.format.ReadOptions;
import io.navrig.format.TrackPoint;
import io.navrig.format.any.DataFiles;
import io.navrig.format.any.RangeFile;
import io.navrig.format.osm.MapFile;
import io.navrig.format.rinex.RinexKind;
import io.navrig.input.InputException;
import io.navrig.input.Merge;
import io.navrig.input.Setting;
import io.navrig.input.Source;
import io.navrig.input.Window;
import io.navrig.input.Wording;
import io.navrig.setup.RecordedSetup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A drive from recorded files of any kind, merged in order of time. */
public final class RecordedDrive implements Drive {
    private static final int MAX_FILES = 200;
    private static final int MAX_NOTICES = 100;
    private static final double MAX_DURATION_S = 168 * 3600;
    private final Set<String> findings = new LinkedHashSet<>();
    private final List<Path> inputs = new ArrayList<>();
    private final Navigation navigation;
    private final Alignment alignment;
    private final GpsTime start;
    private final Setup setup;
    private final double durationS;
    private final double slackS;
    private Optional<Supplier<Source<TrackPoint>>> truth = Optional.empty();

    /** The files may come in any order. The part is counted from the first epoch in them. */
    public RecordedDrive(List<Path> files, Optional<Path> truth, Window part) {
        this(
                files.stream()
                        .map(file -> RecordingItem.of(file, ReadOptions.NONE))
                        .toList(),
                part,
                Purpose.SCENARIO,
                RecordedSetup.NONE);
        truth.ifPresent(file -> addTruth(RecordingItem.of(file, ReadOptions.NONE), StatedUncertainty.NONE));
    }

    RecordedDrive(List<RecordingItem> items, Window part, Purpose purpose, RecordedSetup described) {
        described.notices().forEach(this::find);
        if (items.isEmpty() || items.size() > MAX_FILES) {
            throw new InputException("a recording has from 1 to " + MAX_FILES + " files, not " + items.size());
        }
        items.forEach(item -> inputs.addAll(item.inputs()));
        inputs.addAll(described.inputs());
        RecordedProducts products = new RecordedProducts(items);
        List<RecordingItem> orbitFiles = items.stream()
                .filter(item -> !products.holds(item) && isNavigationFile(item))
                .toList();
        navigation = new Navigation(orbitFiles.stream().map(RecordingItem::file).toList(), this::find);
        AtomicLong allowance = KeptSamples.allowance();
        List<RecordedFile> files = items.stream()
                .filter(item -> !orbitFiles.contains(item) && !products.holds(item))
                .map(item -> new RecordedFile(
                        item, open(item), purpose, navigation, products, new KeptSamples(allowance), this::find))
                .filter(file -> !file.spans().isEmpty())
                .toList();
        if (products.isAbsent()) {
            files.forEach(this::requireOrbits);
        } else if (navigation.isAbsent()) {
            find("there is no broadcast ephemeris, so only estimators on precise products can use the measurements");
        }
        boolean forEstimator = purpose != Purpose.SCENARIO;
        if (forEstimator ? files.stream().noneMatch(RecordedFile::givesGnss) : files.isEmpty()) {
            throw new InputException(Wording.list(
                            items.stream().map(RecordingItem::file).toList()) + ": there are no GNSS measurements"
                    + (purpose == Purpose.FIXES ? " or fixes" : "") + (forEstimator ? "" : " or other samples to play")
                    + "; a RINEX observation file, or a log with UBX RXM-RAWX or RTCM 3 observations, has them"
                    + (purpose == Purpose.RANGES ? Purpose.ON_FIXES : ""));
        }
        // Whatever the order of a command line, a reading comes ahead of an epoch of the same time.
        alignment = new Alignment(
                files.stream()
                        .sorted(Comparator.comparing(file -> forEstimator && file.givesGnss()))
                        .toList(),
                this::find);
        slackS = alignment.gives(Content.OBSERVATIONS) || alignment.gives(Content.FIXES) ? Window.TAG_SLACK_S : 0;
        start = firstPlayed(part.fromS());
        LooseEnds ends = new LooseEnds(alignment, start, slackS, this::find);
        durationS = forEstimator && Double.isInfinite(part.toS()) ? ends.withoutLongTailS() : part.toS() - part.fromS();
        if (Math.min(durationS, alignment.end().secondsSince(start)) > MAX_DURATION_S) {
            throw new InputException("the recording runs " + new Span(start, alignment.end())
                    + ", and a drive may last 168 h at most; play a part of it with 'to'");
        }
        ends.tell(durationS);
        Span played = new Span(
                start, start.plusSeconds(Math.min(durationS, alignment.end().secondsSince(start))));
        setup = described.setup().withProducts(products.open(files, played, this::find));
        if (forEstimator) {
            ownReference().ifPresent(item -> addTruth(item, StatedUncertainty.NONE));
        }
        alignment
                .signalFile()
                .ifPresent(signal -> inputs.addAll(
                        List.of(signal.sigmf().meta(), signal.sigmf().data())));
    }

    /** Reads a scenario's {@code drive} that has a {@code recording}. */
    public static RecordedDrive read(Setting drive) {
        RecordedSetup setup = RecordedSetup.read(drive);
        List<RecordingItem> items = items(drive.get("recording"));
        Optional<Setting> named = drive.find("truth").filter(given -> !ReferencedDrive.namesEstimator(given));
        Optional<RecordingItem> truth = named.map(RecordedTruth::item);
        StatedUncertainty stated = named.map(StatedUncertainty::read).orElse(StatedUncertainty.NONE);
        Window part = Window.read(drive);
        Setting blamed = drive.get("recording");
        try {
            RecordedDrive recorded = new RecordedDrive(items, part, Purpose.SCENARIO, setup);
            blamed = drive.find("truth").orElse(blamed);
            truth.or(recorded::ownReference).ifPresent(item -> recorded.addTruth(item, stated));
            return recorded;
        } catch (InputException e) {
            String message = String.valueOf(e.getMessage());
            throw message.startsWith(drive.file() + ":")
                    ? e
                    : blamed.error(message).because(e);
        }
    }

    static List<RecordingItem> items(Setting list) {
        return list.items().stream()
                .map(item -> RecordingItem.read(item, "channel", "use"))
                .toList();
    }

    @Override
    public GpsTime start() {
        return start;
    }

    @Override
    public Source<Sample> samples(long seed, Consumer<String> notices) {
        findings.forEach(notices);
        NavigationBroadcast broadcast = navigation.broadcast();
        Source<Sample> played = merged((sample, complaint) -> {
                    if (sample instanceof GnssEpoch epoch
                            && !navigation.isAbsent()
                            && !epoch.time().isBefore(start)
                            && isBeforeEnd(epoch)) {
                        navigation.gapAt(epoch, notices).ifPresent(gap -> {
                            throw complaint.apply(
                                    "the ephemeris does not cover the drive, which starts at " + start + ": " + gap
                                            + ". Add a navigation file for that time, or leave the measurements out with 'use'");
                        });
                    }
                })
                .takeWhile(this::isBeforeEnd)
                .flatMap(sample -> {
                    if (sample instanceof GnssEpoch epoch) {
                        return epoch.time().isBefore(start) ? List.of() : broadcast.through(epoch);
                    }
                    return sample.time().secondsSince(start) < -slackS ? List.of() : List.of(sample);
                });
        // Navigation data is dated ahead of its epoch, and so of other samples that have already gone by.
        return navigation.isAbsent() ? played : new Reorder<>(played, Sample::time, InputException::new);
    }

    @Override
    public Optional<Source<Sample>> samplesWithSignal(long seed, Consumer<String> notices) {
        return signalFile().map(_ -> samples(seed, notices));
    }

    @Override
    public Optional<SignalFile> signalFile() {
        return alignment.signalFile();
    }

    @Override
    public Optional<Source<TrackPoint>> truth() {
        return truth.map(Supplier::get);
    }

    @Override
    public Setup setup() {
        return setup;
    }

    /** The file, if there is one, whose ranges come with satellite positions. No link can carry those. */
    public Optional<Path> placedRanges() {
        return alignment.files().stream()
                .filter(placed -> placed.file().givesPlacedRanges())
                .map(Alignment.Placed::path)
                .findFirst();
    }

    @Override
    public List<Path> inputs() {
        return inputs.stream().distinct().toList();
    }

    private static boolean isNavigationFile(RecordingItem item) {
        return item.isRinex() && !RinexKind.of(item.file()).isObservations();
    }

    private static DataFile open(RecordingItem item) {
        DataFile data = DataFiles.open(item.file(), item.options());
        if (data instanceof MapFile) {
            throw item.error("a map has no times; give it as 'map', beside 'recording'");
        }
        if (item.options().hints().corrected().isPresent() && !(data instanceof RangeFile)) {
            throw item.error("'corrected' is for ranges with satellite positions, and this file is: " + data.kind());
        }
        return data;
    }

    /** A receiver's log is of use without its measurements, unless they were asked for. */
    private void requireOrbits(RecordedFile file) {
        if (navigation.isAbsent() && file.givesRawEpochs()) {
            if (!(file.gives(Content.BYTES) || file.gives(Content.FIXES))
                    || !file.item().use().isEmpty()) {
                throw file.item()
                        .error(
                                "its measurements need orbits, and the recording has none; add a navigation file (ephemeris), or for ppp an SP3 file (precise orbits)");
            }
            file.drop(Content.OBSERVATIONS);
            find(file.item().file() + ": its GNSS measurements are left out, because the recording has no ephemeris;"
                    + " add a navigation file to play them");
        }
    }

    private Optional<RecordingItem> ownReference() {
        return alignment.files().stream()
                .map(Alignment.Placed::file)
                .filter(RecordedFile::hasReference)
                .map(RecordedFile::item)
                .findFirst();
    }

    private void addTruth(RecordingItem item, StatedUncertainty stated) {
        inputs.addAll(item.inputs());
        RecordedTruth track = new RecordedTruth(item, stated, this::find);
        track.gaps().ifPresent(this::find);
        truth = Optional.of(track.placedIn(alignment));
    }

    private Source<Sample> merged(FileSamples.Watcher watcher) {
        return new Merge<>(
                alignment.files().stream()
                        .map(placed -> placed.file().samples(placed.placement(), watcher))
                        .toList(),
                sample -> sample.time().nanosSinceGpsEpoch());
    }

    private boolean isBeforeEnd(Sample sample) {
        return sample.time().secondsSince(start) < durationS - slackS;
    }

    /** A drive with epochs starts on one. Any other keeps the silence that it may be cut in. */
    private GpsTime firstPlayed(double skipS) {
        GpsTime wanted = alignment.start().plusSeconds(skipS);
        if (skipS == 0
                || (!alignment.gives(Content.OBSERVATIONS) && !alignment.end().isBefore(wanted))) {
            return wanted;
        }
        try (Source<Sample> samples = merged((_, _) -> {})) {
            for (Sample sample = samples.next(); sample != null; sample = samples.next()) {
                if (sample instanceof Epoch && sample.time().secondsSince(wanted) >= -slackS) {
                    return sample.time();
                }
            }
        }
        throw new InputException("the recording is shorter than 'from', " + Wording.seconds(skipS));
    }

    private void find(String notice) {
        if (findings.size() < MAX_NOTICES) {
            findings.add(notice);
        }
    }
}
