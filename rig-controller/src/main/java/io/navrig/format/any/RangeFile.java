package io.navrig.format.any;

import io.navrig.core.gnss.Correction;
import io.navrig.core.sample.Epoch;
import io.navrig.core.sample.Sample;
import io.navrig.format.DataFile;
import io.navrig.format.ReadOptions;
import io.navrig.format.ranges.RangeReader;
import io.navrig.input.Damage;
import io.navrig.input.InputException;
import io.navrig.input.Source;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Ranges with satellite positions, as smartLoc or libRSF text or as CSV. */
public record RangeFile(Path file, Optional<Set<Correction>> corrected) implements DataFile {
    /** libRSF keeps tracks in the same form, so it takes a range to tell. */
    static Optional<DataFile> recognise(Path file, ReadOptions options) {
        try {
            RangeReader.recognise(file);
        } catch (InputException _) {
            return Optional.empty();
        }
        try (Source<Sample> samples = new RangeReader(file, Optional.of(Set.of()), _ -> {})) {
            for (Sample sample = samples.next(); sample != null; sample = samples.next()) {
                if (sample instanceof Epoch) {
                    return Optional.of(new RangeFile(file, options.hints().corrected()));
                }
            }
            return Optional.empty();
        }
    }

    @Override
    public String kind() {
        return "ranges with satellite positions";
    }

    @Override
    public Optional<Source<Sample>> samples(Damage damage, Consumer<String> notices) {
        return Optional.of(new RangeReader(file, corrected, notices));
    }
}
