package io.navrig.fault;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.core.catalog.Estimators;
import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.RangeModel;
import io.navrig.core.estimate.SightLine;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Ephemeris;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.SignalPath;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.Epoch;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.IonosphereUpdate;
import io.navrig.core.sample.RangeEpoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where the antenna and the satellites are, worked out from a drive's own measurements so that it needs no truth.
 * Nothing is computed until it is asked for.
 */
final class Geometry {
    /** In this time a vehicle turns a satellite's direction by microradians, and an orbit is as good as straight. */
    private static final double FRESH_S = 1;

    private static final double TYPICAL_FLIGHT_S = 0.075;

    private final RangeModel model = new RangeModel();
    private final Estimator receiver =
            Estimators.create("spp", new EstimatorOptions(new Compute(Backend.SCALAR, 1), 0, false));
    private final Map<Satellite, Ephemeris> ephemerides = new HashMap<>();
    private final Map<Satellite, Stretch> stretches = new HashMap<>();
    private Epoch latest = new GnssEpoch(new GpsTime(0), List.of());
    private GpsTime triedAt = latest.time();
    private Optional<LocalFrame> antenna = Optional.empty();

    private record Stretch(GpsTime from, Ephemeris.State state) {}

    void learn(Sample sample) {
        if (sample instanceof Epoch epoch) {
            latest = epoch;
        } else if (sample instanceof EphemerisUpdate || sample instanceof IonosphereUpdate) {
            model.learn(sample);
            receiver.accept(sample);
            if (sample instanceof EphemerisUpdate update) {
                ephemerides.put(update.ephemeris().satellite(), update.ephemeris());
            }
        }
    }

    List<Satellite> usable() {
        return model.usableSatellites(latest);
    }

    List<SightLine> sightLines() {
        return model.sky(latest);
    }

    /** Through a stretch without a fix, the antenna is taken to stay where it last was. */
    Optional<LocalFrame> antenna() {
        double ageS = latest.time().secondsSince(triedAt);
        if (antenna.isEmpty() ? ageS != 0 : ageS >= FRESH_S) {
            triedAt = latest.time();
            receiver.accept(latest).ifPresent(fix -> antenna = Optional.of(new LocalFrame(fix.position())));
        }
        return antenna;
    }

    /** The direction is good to microradians, the range only to the distance driven in a second. */
    Optional<SignalPath> pathTo(Satellite satellite, GpsTime time) {
        if (latest instanceof RangeEpoch placed) {
            return placed.ranges().stream()
                    .filter(range -> range.satellite().equals(satellite))
                    .findFirst()
                    .flatMap(range -> antenna()
                            .map(frame -> SignalPath.between(range.positionEcefM(), range.velocityEcefMps(), frame)));
        }
        Ephemeris ephemeris = ephemerides.get(satellite);
        if (ephemeris == null) {
            return Optional.empty();
        }
        // On a fixed grid, so that the answer does not depend on what else was asked.
        GpsTime from = time.roundedTo(Math.round(FRESH_S * 1e9));
        Stretch stretch = stretches.get(satellite);
        if (stretch == null || !stretch.from().equals(from)) {
            stretch = new Stretch(from, ephemeris.stateAt(from.plusSeconds(-TYPICAL_FLIGHT_S)));
            stretches.put(satellite, stretch);
        }
        Vec3 velocityMps = stretch.state().velocityEcefMps();
        Vec3 positionM = stretch.state().positionEcefM().plus(velocityMps.times(time.secondsSince(from)));
        return antenna().map(frame -> SignalPath.between(positionM, velocityMps, frame));
    }
}
