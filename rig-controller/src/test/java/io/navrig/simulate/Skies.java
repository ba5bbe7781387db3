package io.navrig.simulate;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.AntennaEpoch.Ray;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Observation;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Yaml;
import io.navrig.testing.Fixtures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;

/** Plays the sky to an antenna whose motion a test gives as a formula. */
final class Skies {
    static final Geodetic PLACE = Geodetic.ofDegrees(43.6, 1.44, 190);
    static final GpsTime MORNING = GpsTime.ofWeek(2408, 122_418);
    static final DoubleFunction<Antenna> AT_REST = northwards(0);

    private Skies() {}

    static DoubleFunction<Antenna> northwards(double speedMps) {
        LocalFrame frame = new LocalFrame(PLACE);
        Vec3 velocityMps = new Vec3(0, speedMps, 0);
        return seconds -> {
            Geodetic position = frame.positionAt(velocityMps.times(seconds));
            return new Antenna(
                    position,
                    new LocalFrame(position).rotateToEnu(frame.rotateToEcef(velocityMps)),
                    0,
                    speedMps * seconds);
        };
    }

    /** @param keys those of the sky, and "noise: off" if wanted */
    static List<Sample> play(
            String keys, GpsTime start, int durationS, DoubleFunction<Antenna> path, boolean withRays) {
        SimulatedSky.Reception reception = new SimulatedSky(
                        Yaml.parse(Path.of("test.yaml"), "{" + keys + "}"), start, start.plusSeconds(durationS))
                .receive(new SplittableRandom(1), keys.contains("noise: off"), withRays);
        List<Sample> samples = new ArrayList<>();
        for (int step = 0; step < 100 * durationS; step++) {
            double sinceS = step / 100.0;
            samples.addAll(reception.at(step, start.plusSeconds(sinceS), seconds -> path.apply(sinceS + seconds)));
        }
        return samples;
    }

    static List<GnssEpoch> epochs(String keys, int durationS, DoubleFunction<Antenna> path) {
        return Fixtures.only(GnssEpoch.class, play(keys, MORNING, durationS, path, false));
    }

    static List<Ray> rays(AntennaEpoch epoch, Satellite satellite) {
        return epoch.rays().stream()
                .filter(ray -> ray.satellite().equals(satellite))
                .toList();
    }

    static Optional<Observation> find(GnssEpoch epoch, Satellite satellite, String code) {
        return epoch.observations().stream()
                .filter(each -> each.satellite().equals(satellite)
                        && each.signal().code().equals(code))
                .findFirst();
    }
}
