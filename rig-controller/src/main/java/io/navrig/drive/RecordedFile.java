package io.navrig.drive;

import io.navrig.core.sample.BusFrame;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.RawBytes;
import io.navrig.core.sample.Sample;
import io.navrig.format.DataFile;
import io.navrig.format.sigmf.SigmfFile;
import io.navrig.input.Damage;
import io.navrig.input.Source;
import io.navrig.input.Wording;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One file of a recording, read through once to learn what it holds and when. */
final class RecordedFile {
    private static final int MAX_CHANNELS = 64;

    private final RecordingItem item;
    private final DataFile data;
    private final Navigation navigation;
    private final KeptSamples kept;
    private final Map<Series, Span> spans = new LinkedHashMap<>();
    private final Set<String> channels = new TreeSet<>();
    private final boolean countsFromDriveStart;
    private boolean hasOrbits;

    /** Samples of one type on one channel. Two files cannot both give them for the same time. */
    record Series(Content content, Class<?> type, String channel) {
        // It is looked up for every sample, and a record's own methods are slow until they are compiled.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Series that && type.equals(that.type) && channel.equals(that.channel);
        }

        @Override
        public int hashCode() {
            return 31 * type.hashCode() + channel.hashCode();
        }
    }

    RecordedFile(
            RecordingItem item,
            DataFile data,
            Purpose purpose,
            Navigation navigation,
            RecordedProducts products,
            KeptSamples kept,
            Consumer<String> notices) {
        this.kept = kept;
        this.item = item;
        this.data = data;
        this.navigation = navigation;
        // A command line cannot move a file, so its undated files must share a clock.
        countsFromDriveStart = purpose != Purpose.SCENARIO || data.countsFromDriveStart();
        Damage damage = new Damage();
        Predicate<Content> taken = content -> item.uses(content) && purpose.takes(content);
        try (Source<Sample> samples = new FileSamples(item, data, damage, notices)
                .open(taken, navigation.table(), (sample, _) -> {
                    hasOrbits |= sample instanceof EphemerisUpdate;
                    navigation.learn(sample, item.file());
                    products.see(sample);
                })) {
            samples.forEach(this::survey);
        }
        damage.report(item.file(), notices);
        item.checkChannels(channels);
        for (Content wanted : item.use()) {
            if (wanted == Content.EPHEMERIDES ? !hasOrbits : !gives(wanted)) {
                throw item.error(
                        "'use' asks for " + Wording.label(wanted) + ", but this file (" + data.kind() + ") has none");
            }
        }
        if (spans.isEmpty() && !hasOrbits) {
            throw item.error("this file (" + data.kind() + ") has no "
                    + purpose.wanted()
                    + (damage.tallies().isEmpty() ? "" : "; " + Wording.list(damage.tallies())));
        }
    }

    RecordingItem item() {
        return item;
    }

    Optional<SigmfFile> baseband() {
        return data instanceof SigmfFile sigmf && gives(Content.SIGNAL) ? Optional.of(sigmf) : Optional.empty();
    }

    String kind() {
        return data.kind();
    }

    /** On the file's own clock. Empty for a file that only gives orbits. */
    Map<Series, Span> spans() {
        return Collections.unmodifiableMap(spans);
    }

    Span span() {
        return spans.values().stream().reduce(Span::with).orElseThrow();
    }

    Optional<Span> span(Content content) {
        return spans.entrySet().stream()
                .filter(series -> series.getKey().content() == content)
                .map(Map.Entry::getValue)
                .reduce(Span::with);
    }

    boolean gives(Content content) {
        return span(content).isPresent();
    }

    /** Whether it has measurements that need an ephemeris. */
    boolean givesRawEpochs() {
        return spans.keySet().stream().anyMatch(series -> series.type().equals(GnssEpoch.class));
    }

    boolean givesPlacedRanges() {
        return gives(Content.OBSERVATIONS) && !givesRawEpochs();
    }

    boolean givesGnss() {
        return gives(Content.OBSERVATIONS) || gives(Content.FIXES);
    }

    /** Whether its time zero, rather than its first record, belongs at the start of the drive. */
    boolean keepsItsZero() {
        return isUndated()
                && (countsFromDriveStart || givesPlacedRanges())
                && !item.clock().withDrive()
                && item.clock().start().isEmpty();
    }

    boolean hasReference() {
        return data.reference(new Damage()).isPresent();
    }

    boolean isUndated() {
        return gives(Content.FRAMES) ? data.frameTimeZero().isEmpty() : span().isUndated();
    }

    /** Leaves one kind of content out of the drive. */
    void drop(Content content) {
        spans.keySet().removeIf(series -> series.content() == content);
    }

    /** Its damage and notices are those of the first pass, and are not told again. */
    Source<Sample> samples(Placement placement, FileSamples.Watcher watcher) {
        Set<Content> given = EnumSet.noneOf(Content.class);
        spans.keySet().forEach(series -> given.add(series.content()));
        return kept.again()
                .orElseGet(() -> new FileSamples(item, data, new Damage(), _ -> {})
                        .open(given::contains, navigation.table(), watcher))
                .flatMap(sample -> isLeftOut(sample) ? List.of() : List.of(placement.of(renamed(sample))));
    }

    private static String channelOf(Sample sample) {
        return switch (sample) {
            case BusFrame frame -> frame.channel();
            case RawBytes bytes -> bytes.channel();
            default -> "";
        };
    }

    private boolean isLeftOut(Sample sample) {
        return !channelOf(sample).isEmpty() && item.leavesOut(channelOf(sample));
    }

    private void survey(Sample sample) {
        kept.add(sample);
        String channel = channelOf(sample);
        if (!channel.isEmpty() && channels.add(channel) && channels.size() > MAX_CHANNELS) {
            throw item.error("a log may have " + MAX_CHANNELS + " channels at most");
        }
        Series series =
                new Series(Content.of(sample), sample.getClass(), channel.isEmpty() ? "" : item.rename(channel));
        if (!isLeftOut(sample)) {
            spans.merge(series, Span.at(sample.time()), Span::with);
        }
    }

    private Sample renamed(Sample sample) {
        return switch (sample) {
            case BusFrame frame -> new BusFrame(frame.time(), item.rename(frame.channel()), frame.frame());
            case RawBytes bytes -> new RawBytes(bytes.time(), item.rename(bytes.channel()), bytes.bytes());
            default -> sample;
        };
    }
}
