package io.navrig.drive;

import io.navrig.core.gnss.EphemerisSource;
import io.navrig.core.sample.BusFrame;
import io.navrig.core.sample.CanFrame;
import io.navrig.core.sample.Epoch;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.RawBytes;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.format.DataFile;
import io.navrig.format.LoggedFrame;
import io.navrig.format.rinex.RinexObservations;
import io.navrig.input.Damage;
import io.navrig.input.InputException;
import io.navrig.input.Merge;
import io.navrig.input.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One pass over all that a file brings to a drive, in order of time on the file's own clock. */
final class FileSamples {
    private final RecordingItem item;
    private final DataFile data;
    private final Damage damage;
    private final Consumer<String> notices;
    private final Map<Content, GpsTime> lastTimes = new HashMap<>();
    private @Nullable GpsTime frameZero;
    private long frames;
    private long pieces;

    /** Sees GNSS data as it is read, while the reader still knows the line. */
    interface Watcher {
        void see(Sample sample, Function<String, InputException> complaint);
    }

    FileSamples(RecordingItem item, DataFile data, Damage damage, Consumer<String> notices) {
        this.item = item;
        this.data = data;
        this.damage = damage;
        this.notices = notices;
    }

    /** Navigation data goes to the watcher alone. Channels keep the names that they have in the file. */
    Source<Sample> open(Predicate<Content> wanted, EphemerisSource ephemerides, Watcher watcher) {
        List<Source<Sample>> parts = new ArrayList<>();
        if (Stream.of(Content.OBSERVATIONS, Content.EPHEMERIDES, Content.FIXES, Content.SENSORS, Content.SIGNAL)
                .anyMatch(wanted)) {
            measurements(wanted, ephemerides, watcher).map(this::sorted).ifPresent(parts::add);
        }
        if (wanted.test(Content.FRAMES)) {
            data.frames(damage, notices)
                    .map(logged -> sorted(logged.flatMap(this::dated)))
                    .ifPresent(parts::add);
        }
        if (wanted.test(Content.BYTES)) {
            // The pass above has counted this damage, unless only the bytes are used.
            bytes(parts.isEmpty() ? damage : new Damage())
                    .map(bytes -> bytes.flatMap(this::inTurn))
                    .ifPresent(parts::add);
        }
        return parts.size() == 1
                ? parts.getFirst()
                : new Merge<>(parts, sample -> sample.time().nanosSinceGpsEpoch());
    }

    private Optional<Source<Sample>> measurements(
            Predicate<Content> wanted, EphemerisSource ephemerides, Watcher watcher) {
        Optional<Source<Sample>> all;
        Function<String, InputException> complaint;
        if (item.isRinex()) {
            // Older headers lack the frequencies of GLONASS, which the navigation files have.
            RinexObservations epochs = new RinexObservations(item.file(), ephemerides, damage, notices);
            all = Optional.of(epochs.flatMap(List::of));
            complaint = epochs::epochError;
        } else {
            all = data.samples(damage, notices);
            complaint = item::error;
        }
        return all.map(samples -> samples.flatMap(sample -> {
            if (!wanted.test(Content.of(sample))) {
                return List.of();
            }
            watcher.see(sample, complaint);
            return Content.of(sample) == Content.EPHEMERIDES ? List.of() : List.of(sample);
        }));
    }

    /** A stream of orbits alone cannot be paced, which matters only if its bytes were asked for. */
    private Optional<Source<Sample>> bytes(Damage found) {
        try {
            return data.rawBytes(String.valueOf(item.file().getFileName()), found, notices);
        } catch (InputException e) {
            if (!item.use().isEmpty()) {
                throw e;
            }
            notices.accept(e.getMessage() + "; its bytes are not played");
            return Optional.empty();
        }
    }

    /** Only the first frame goes by way of UTC, so that a leap second does not tear the log. */
    private List<Sample> dated(LoggedFrame logged) {
        if (frameZero == null) {
            frameZero = data.frameTimeZero()
                    .map(zero ->
                            UtcTime.of(zero.plusNanos(logged.timeNs())).toGps().plusNanos(-logged.timeNs()))
                    .orElse(new GpsTime(0));
        }
        frames++;
        Optional<CanFrame> frame = logged.onTheBus();
        if (frame.isEmpty()) {
            damage.at("frame " + frames, "frames with an identifier or a length that no bus can carry");
            return List.of();
        }
        return List.of(new BusFrame(frameZero.plusNanos(logged.timeNs()), logged.channel(), frame.get()));
    }

    private Source<Sample> sorted(Source<Sample> samples) {
        return new Reorder<>(samples, Sample::time, item::error).flatMap(sample -> {
            boolean oncePerInstant = sample instanceof Epoch || sample instanceof FixSample;
            if (oncePerInstant && sample.time().equals(lastTimes.put(Content.of(sample), sample.time()))) {
                damage.at(sample.time().toString(), "epochs that repeat the time of the one before");
                return List.of();
            }
            return List.of(sample);
        });
    }

    /** Bytes must keep their order, so a piece that is dated too early waits for the one before it. */
    private List<Sample> inTurn(Sample sample) {
        pieces++;
        GpsTime last = lastTimes.getOrDefault(Content.BYTES, sample.time());
        if (last.nanosSince(sample.time()) > Reorder.WINDOW_NS) {
            throw item.error(Reorder.goesBack(pieces, last, sample.time()));
        }
        if (sample instanceof RawBytes piece && piece.time().isBefore(last)) {
            return List.of(new RawBytes(last, piece.channel(), piece.bytes()));
        }
        lastTimes.put(Content.BYTES, sample.time());
        return List.of(sample);
    }
}
