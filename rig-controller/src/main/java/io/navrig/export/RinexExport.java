package io.navrig.export;

import io.navrig.config.Scenario;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.IonosphereUpdate;
import io.navrig.core.sample.Sample;
import io.navrig.input.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Consumer;

/** The drive's GNSS measurements and navigation data as RINEX. */
public final class RinexExport implements Export {
    @Override
    public boolean needsSignal() {
        return false;
    }

    @Override
    public Set<Class<?>> kinds() {
        return Set.of(GnssEpoch.class, EphemerisUpdate.class, IonosphereUpdate.class);
    }

    @Override
    public void write(Scenario scenario, Source<Sample> samples, Path folder, Consumer<String> notices)
            throws IOException {
        throw new UnsupportedOperationException();
    }
}
