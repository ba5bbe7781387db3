package io.navrig.cli;

import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.Epoch;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.SlamPose;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import io.navrig.format.DataFile;
import io.navrig.format.ListsObservations;
import io.navrig.format.LoggedObservation;
import io.navrig.format.ReadOptions;
import io.navrig.format.any.DataFiles;
import io.navrig.format.any.DbcFile;
import io.navrig.format.osm.MapFile;
import io.navrig.format.products.ProductFile;
import io.navrig.format.stereo.StereoFolder;
import io.navrig.format.table.DescribedTable;
import io.navrig.input.Bytes;
import io.navrig.input.Damage;
import io.navrig.input.InputException;
import io.navrig.input.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** All that {@code inspect} says of a file, from one pass over each kind of its content. */
final class InspectSummary {
    private static final int MAX_NOTICES = 200;
    private static final LocalDate ANY_DATE = LocalDate.of(2020, 1, 1);

    private final DataFile data;
    private final Map<String, Object> summary = new LinkedHashMap<>();
    private final Damage damage = new Damage();
    private final Set<String> notices = new LinkedHashSet<>();

    private InspectSummary(DataFile data) {
        this.data = data;
    }

    /** A log that cannot be dated still has counts and rates, which any date gives. */
    static Map<String, Object> of(Path file, ReadOptions options) throws IOException {
        try {
            return of(file, options, List.of());
        } catch (InputException e) {
            String cause = String.valueOf(e.getMessage());
            if (options.date().isPresent() || !cause.contains("--date")) {
                throw e;
            }
            Map<String, Object> summary = of(
                    file,
                    new ReadOptions(Optional.of(ANY_DATE), options.zone(), options.columns(), false, options.hints()),
                    List.of(cause));
            for (Object value : summary.values()) {
                if (value instanceof Map<?, ?> section) {
                    section.keySet().removeIf(key -> "first".equals(key) || "last".equals(key));
                }
            }
            // Which GLONASS and GPS messages share an epoch depends on the day's leap seconds.
            if (summary.get("epochs") instanceof Map<?, ?> epochs) {
                epochs.keySet().removeIf(key -> !"satellites".equals(key) && !"signals".equals(key));
            }
            return summary;
        }
    }

    private static Map<String, Object> of(Path file, ReadOptions options, List<String> notices) throws IOException {
        InspectSummary inspection = new InspectSummary(
                DataFiles.open(file, options.with(options.hints().withAnyAxes())));
        notices.forEach(inspection::notice);
        Map<String, Object> summary = inspection.summary;
        summary.put("file", file.toString());
        summary.put("kind", inspection.data.kind());
        summary.put("compression", Files.isDirectory(file) ? List.of() : Bytes.compression(file));
        long sizeBytes = 0;
        for (Path part : DataFiles.parts(file)) {
            sizeBytes += Files.size(part);
        }
        summary.put("size_bytes", sizeBytes);
        inspection.frames();
        inspection.fixes();
        Optional<String> untimed =
                inspection.data instanceof DescribedTable table ? table.lacksTime() : Optional.empty();
        if (inspection.data instanceof StereoFolder images) {
            summary.putAll(images.describe(inspection.damage, inspection::notice));
        } else {
            untimed.ifPresentOrElse(inspection::notice, inspection::samples);
        }
        inspection.data.facts().forEach((key, value) -> summary.putIfAbsent(key.replace(' ', '_'), value));
        if (inspection.data instanceof MapFile map) {
            summary.putAll(map.describe(inspection.damage, inspection::notice));
        }
        if (inspection.data instanceof ProductFile product) {
            summary.putAll(product.describe(inspection.damage));
        }
        if (inspection.data instanceof DbcFile database) {
            database.warn(inspection::notice);
        }
        summary.put(
                "damage",
                inspection.damage.tallies().stream().map(InspectSummary::row).toList());
        summary.put("notices", List.copyOf(inspection.notices));
        return summary;
    }

    private void frames() {
        InspectFrames frames = new InspectFrames();
        if (pass(data::frames, frames::add)) {
            summary.put("frames", frames.describe(data.frameTimeZero()));
        }
    }

    private void fixes() {
        InspectTimes times = new InspectTimes();
        DoubleSummaryStatistics latDeg = new DoubleSummaryStatistics();
        DoubleSummaryStatistics lonDeg = new DoubleSummaryStatistics();
        boolean canHold = pass(data::fixes, fix -> {
            fix.time().ifPresent(time -> times.add(time.nanosSinceGpsEpoch()));
            latDeg.accept(fix.position().latDeg());
            lonDeg.accept(fix.position().lonDeg());
        });
        if (canHold) {
            Map<String, Object> section = times.describe();
            section.put("count", latDeg.getCount());
            if (latDeg.getCount() > times.count()) {
                section.put("without_time", latDeg.getCount() - times.count());
            }
            if (latDeg.getCount() > 0) {
                section.put("lat_deg", range(latDeg));
                section.put("lon_deg", range(lonDeg));
            }
            summary.put("fixes", section);
        }
    }

    private void samples() {
        Map<String, InspectTimes> kinds = new TreeMap<>();
        Set<String> observed = new TreeSet<>();
        Set<String> signals = new TreeSet<>();
        Set<String> withOrbit = new TreeSet<>();
        pass(data::samples, sample -> {
            GpsTime time = sample.time();
            if (sample instanceof Epoch epoch) {
                epoch.satellites().forEach(satellite -> observed.add(satellite.toString()));
            }
            if (sample instanceof GnssEpoch epoch) {
                LoggedObservation.of(epoch).forEach(signal -> signals.add(name(signal)));
            }
            if (sample instanceof EphemerisUpdate update) {
                withOrbit.add(update.ephemeris().satellite().toString());
                time = update.ephemeris().orbitTime();
            }
            kinds.computeIfAbsent(kindOf(sample), _ -> new InspectTimes()).add(time.nanosSinceGpsEpoch());
        });
        if (kinds.containsKey("epochs") && data instanceof ListsObservations listing) {
            pass((found, said) -> Optional.of(listing.observations(found, said)), signal -> {
                observed.add(signal.satellite());
                signals.add(name(signal));
            });
        }
        kinds.remove("");
        kinds.forEach((kind, times) -> {
            Map<String, Object> section = times.describe();
            if ("epochs".equals(kind)) {
                section.put("satellites", List.copyOf(observed));
                section.put("signals", List.copyOf(signals));
            } else if ("ephemerides".equals(kind)) {
                section.keySet().retainAll(Set.of("count", "first", "last"));
                section.put("satellites", List.copyOf(withOrbit));
            }
            summary.put(kind, section);
        });
    }

    /** Empty for what has no section of its own. */
    private static String kindOf(Sample sample) {
        return switch (sample) {
            case Epoch _ -> "epochs";
            case EphemerisUpdate _ -> "ephemerides";
            case ImuSample _ -> "imu";
            case WheelSpeeds _ -> "wheel_speeds";
            case YawRate _ -> "yaw_rates";
            case SlamPose _ -> "poses";
            case LaneMarking _ -> "lane_markings";
            case FixSample fix when fix.position().isEmpty() -> "epochs_without_fix";
            default -> "";
        };
    }

    /** False if the file cannot hold such content. */
    private <T> boolean pass(BiFunction<Damage, Consumer<String>, Optional<Source<T>>> content, Consumer<T> action) {
        Damage found = new Damage();
        Optional<Source<T>> items = content.apply(found, this::notice);
        if (items.isPresent()) {
            try (Source<T> source = items.get()) {
                source.forEach(action);
            }
        }
        damage.include(found);
        return items.isPresent();
    }

    private void notice(String message) {
        notices.add(
                notices.size() < MAX_NOTICES || notices.contains(message) ? message : "further notices are not shown");
    }

    private static String name(LoggedObservation signal) {
        return signal.satellite().charAt(0) + ":" + signal.signal();
    }

    private static List<Double> range(DoubleSummaryStatistics degrees) {
        return List.of(Math.round(degrees.getMin() * 1e7) / 1e7, Math.round(degrees.getMax() * 1e7) / 1e7);
    }

    private static Map<String, Object> row(Damage.Tally tally) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("count", tally.count());
        row.put("first", tally.first());
        row.put("cause", tally.cause());
        return row;
    }
}
