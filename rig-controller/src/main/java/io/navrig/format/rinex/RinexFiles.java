package io.navrig.format.rinex;

import io.navrig.core.gnss.EphemerisTable;
import io.navrig.core.gnss.Klobuchar;
import io.navrig.core.sample.IonosphereUpdate;
import io.navrig.core.sample.Sample;
import io.navrig.format.DataFile;
import io.navrig.format.ListsObservations;
import io.navrig.format.LoggedObservation;
import io.navrig.format.Mount;
import io.navrig.format.ReadOptions;
import io.navrig.input.Damage;
import io.navrig.input.Salvage;
import io.navrig.input.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** RINEX files of observations or of navigation data, plain or in Hatanaka's form. */
public final class RinexFiles {
    private RinexFiles() {}

    /** Refuses RINEX of a version or type that is not supported. RINEX dates itself, so no option changes it. */
    public static Optional<DataFile> recognise(Path file, ReadOptions options) {
        if (!RinexKind.isRinex(file)) {
            return Optional.empty();
        }
        RinexKind kind = RinexKind.of(file);
        return Optional.of(
                kind.isObservations()
                        ? new Observations(file, kind.describe())
                        : new Navigation(file, kind.describe()));
    }

    /** What the header of an observation file says of its antenna. */
    public static Mount mount(Path file) {
        try (EpochRecords records = EpochRecords.open(file, Salvage.none(), _ -> {})) {
            return records.header.mount();
        }
    }

    private record Observations(Path file, String kind) implements ListsObservations {
        @Override
        public Source<LoggedObservation> observations(Damage damage, Consumer<String> notices) {
            return EpochRecords.open(file, new Salvage(damage, notices), notices)
                    .flatMap(epoch -> epoch.measurements().stream()
                            .map(SignalColumns.Measurement::values)
                            .toList());
        }

        @Override
        public Optional<Source<Sample>> samples(Damage damage, Consumer<String> notices) {
            return Optional.of(new RinexObservations(file, new EphemerisTable(), damage, notices).flatMap(List::of));
        }

        @Override
        public Map<String, Object> facts() {
            try (EpochRecords records = EpochRecords.open(file, Salvage.none(), _ -> {})) {
                return records.header.facts();
            }
        }
    }

    private record Navigation(Path file, String kind) implements DataFile {
        /** Each ephemeris is dated by its reference time, and the header's ionosphere by the first of them. */
        @Override
        public Optional<Source<Sample>> samples(Damage damage, Consumer<String> notices) {
            NavigationRecords records = new NavigationRecords(file, new Salvage(damage, notices));
            AtomicReference<Optional<Klobuchar>> unsent = new AtomicReference<>(records.headerIonosphere());
            return Optional.of(records.flatMap(entry -> unsent.getAndSet(Optional.empty())
                    .map(model -> List.of(new IonosphereUpdate(entry.sample().time(), model), entry.sample()))
                    .orElse(List.of(entry.sample()))));
        }

        @Override
        public Map<String, Object> facts() {
            try (NavigationRecords records = new NavigationRecords(file, new Salvage(new Damage(), _ -> {}))) {
                records.forEach(_ -> {});
                return records.passedOver().isEmpty() ? Map.of() : Map.of("records_not_used", records.passedOver());
            }
        }
    }
}
