package io.navrig.simulate;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.drive.Drive;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** What the tests of the vehicle share. */
final class Trips {
    static final Geodetic TOULOUSE = Geodetic.ofDegrees(43.6, 1.44, 190);
    static final String EVERY_MANOEUVRE = "manoeuvres: [{ type: straight, duration: 8s },"
            + " { type: lane-change, direction: left }, { type: turn, direction: right, radius: 12m },"
            + " { type: straight, length: 30m }, { type: stop, duration: 3s },"
            + " { type: turn, direction: left, angle: 200deg, radius: 25m }]";

    private Trips() {}

    static Drive drive(int durationS, String keys) {
        return Fixtures.scenario(Fixtures.simulated(durationS, "gnss_rate: 1Hz, " + keys))
                .drive();
    }

    static <T> List<T> samples(Class<T> kind, Drive drive) {
        return Fixtures.only(kind, Fixtures.samples(drive));
    }

    /** Ten points a second, east, north and up of the origin. */
    static List<Vec3> truthEnuM(Drive drive, Geodetic origin) {
        LocalFrame frame = new LocalFrame(origin);
        return Fixtures.all(drive.truth().orElseThrow()).stream()
                .map(point -> frame.offsetEnuM(point.position()))
                .toList();
    }

    /** A drive that waits 10 s, goes 300 m east, waits from 40 s to 60 s, and rounds a left bend up a hill. */
    static Vec3 errandEnuM(double timeS) {
        double outM = 150 * (1 - Math.cos(Math.PI * Math.clamp((timeS - 10) / 30, 0, 1)));
        double bendM = 100 * (1 - Math.cos(Math.PI * Math.clamp((timeS - 60) / 30, 0, 1)));
        return new Vec3(outM + 80 * Math.sin(bendM / 80), 80 * (1 - Math.cos(bendM / 80)), 0.04 * bendM);
    }

    /** The errand as a receiver would log it once a second, with white noise. Returns the scenario's key. */
    static String errand(Path folder, Geodetic origin, double noiseM) throws IOException {
        SplittableRandom random = new SplittableRandom(5);
        LocalFrame frame = new LocalFrame(origin);
        StringBuilder csv = new StringBuilder("gps_week,gps_tow_s,lat_deg,lon_deg,height_m\n");
        for (int second = 0; second <= 100; second++) {
            Vec3 errorM = new Vec3(random.nextGaussian(), random.nextGaussian(), 2 * random.nextGaussian());
            Geodetic fix = frame.positionAt(errandEnuM(second).plus(errorM.times(noiseM)));
            csv.append(String.format(
                    Locale.ROOT, "2300,%d,%.9f,%.9f,%.3f\n", second, fix.latDeg(), fix.lonDeg(), fix.heightM()));
        }
        return "route: '" + Files.writeString(folder.resolve("errand.csv"), csv) + "'";
    }
}
