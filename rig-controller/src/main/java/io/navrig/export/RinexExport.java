package io.navrig.export;

import io.navrig.config.Scenario;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.IonosphereUpdate;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.format.TrackPoint;
import io.navrig.format.rinex.NavigationWriter;
import io.navrig.format.rinex.ObservationWriter;
import io.navrig.input.Source;
import io.navrig.simulate.SimulatedProducts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The drive's GNSS measurements and navigation data as RINEX, and the precise products of a simulated one. */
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
        try (ObservationWriter observations = new ObservationWriter(folder.resolve("obs.rnx"), notices);
                NavigationWriter navigation = new NavigationWriter(folder.resolve("nav.rnx"), notices)) {
            for (Sample sample = samples.next(); sample != null; sample = samples.next()) {
                switch (sample) {
                    case GnssEpoch epoch -> observations.write(epoch);
                    case EphemerisUpdate update -> navigation.write(update);
                    case IonosphereUpdate update -> navigation.write(update);
                    default -> {}
                }
            }
            GpsTime first = observations
                    .first()
                    .orElseThrow(() -> scenario.source()
                            .get("drive")
                            .error("has no raw GNSS measurements, so there is nothing to write as RINEX"));
            observations.finish(scenario.requirements().name(), firstPosition(scenario));
            navigation.finish(first);
        }
        if (scenario.drive().setup().products().orElse(null) instanceof SimulatedProducts products) {
            products.write(folder);
        }
    }

    private static Optional<Geodetic> firstPosition(Scenario scenario) {
        return scenario.drive().truth().flatMap(truth -> {
            try (truth) {
                return Optional.ofNullable(truth.next()).map(TrackPoint::position);
            }
        });
    }
}
