package io.navrig.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.Drive;
import io.navrig.format.TrackPoint;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Navigates by the noise-free IMU alone. It works in the Earth-fixed frame with a gravity field of zonal harmonics,
 * and so shares no equation with the simulator, which is local-level and has Somigliana's gravity.
 */
class StrapdownTest {
    private static final String ARMS =
            "noise: off, lever_arms: { imu: { forward: 2m, left: -0.5m, up: 0.6m }, antenna: { forward: 0.8m, left: 0.3m, up: 1.5m } }, ";
    private static final Vec3 IMU_TO_ANTENNA_FRD_M = new Vec3(-1.2, -0.8, -0.9);
    private static final Vec3 EARTH_RAD_S = new Vec3(0, 0, 7.292115e-5);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"43.6, 1.44", "-33.9, 179.999", "78.2, -15.6"})
    void everyKindOfRouteIsRetraced(double latDeg, double lonDeg) throws IOException {
        Geodetic origin = Geodetic.ofDegrees(latDeg, lonDeg, 500);
        String place = "position: { lat: " + latDeg + ", lon: " + lonDeg + ", height: 500m }, heading: 110deg, ";
        String corners = Stream.of(
                        Vec3.ZERO,
                        new Vec3(80, 30, 4),
                        new Vec3(60, 150, -3),
                        new Vec3(300, 200, 20),
                        new Vec3(100, 160, 5))
                .map(new LocalFrame(origin)::positionAt)
                .map(point -> point.lonDeg() + "," + point.latDeg() + "," + point.heightM())
                .collect(Collectors.joining(
                        " ",
                        "<kml><Placemark><LineString><coordinates>",
                        "</coordinates></LineString></Placemark></kml>"));

        assertThat(List.of(
                        worstErrorM(place + Trips.EVERY_MANOEUVRE, 0),
                        worstErrorM("route: '" + Files.writeString(folder.resolve("drawn.kml"), corners) + "'", 0),
                        worstErrorM(Trips.errand(folder, origin, 2) + ", initial_speed: 0km/h", 0),
                        worstErrorM(place + "imu: { rate: 125Hz }, " + Trips.EVERY_MANOEUVRE, 0),
                        worstErrorM(
                                place
                                        + "initial_speed: 140km/h, limits: { acceleration: 2g, braking: 2g, cornering: 2g }, repeat: 4,"
                                        + " manoeuvres: [{ type: straight, duration: 5s }, { type: turn, direction: left, radius: 80m },"
                                        + " { type: lane-change, direction: left, duration: 1.5s }, { type: lane-change, direction: right },"
                                        + " { type: stop, duration: 2s }]",
                                140 / 3.6)))
                .as("the requirement is 0.5 m")
                .allSatisfy(errorM -> assertThat(errorM).isLessThan(0.05));
    }

    /** The vehicle starts level. At rest the gyros find north; in motion the heading is the scenario's. */
    private static double worstErrorM(String keys, double initialMps) {
        Drive drive = Trips.drive(61, ARMS + keys);
        List<ImuSample> imu = Trips.samples(ImuSample.class, drive);
        Map<GpsTime, Geodetic> truth = Fixtures.all(drive.truth().orElseThrow()).stream()
                .collect(Collectors.toMap(TrackPoint::time, TrackPoint::position));
        Vec3 firstRate = imu.getFirst().angularRateFrdRadS();
        double headingRad = initialMps > 0 ? Math.toRadians(110) : Math.atan2(-firstRate.y(), firstRate.x());
        LocalFrame start = new LocalFrame(truth.get(drive.start()));
        List<Vec3> axes = Stream.of(
                        new Vec3(Math.sin(headingRad), Math.cos(headingRad), 0),
                        new Vec3(Math.cos(headingRad), -Math.sin(headingRad), 0),
                        new Vec3(0, 0, -1))
                .map(start::rotateToEcef)
                .toList();
        Vec3 positionM = start.originEcefM().minus(inEcef(axes, IMU_TO_ANTENNA_FRD_M));
        Vec3 velocityMps = axes.getFirst().times(initialMps);
        double worstM = 0;
        double drivenM = 0;
        for (int i = 1; i < imu.size() && imu.get(i).time().secondsSince(drive.start()) <= 60; i++) {
            ImuSample from = imu.get(i - 1);
            ImuSample to = imu.get(i);
            double stepS = to.time().secondsSince(from.time());
            Vec3 beforeMps2 = acceleration(axes, from, positionM, velocityMps);
            Vec3 bodyRad = inEcef(
                    axes,
                    from.angularRateFrdRadS().plus(to.angularRateFrdRadS()).times(stepS / 2));
            axes = axes.stream()
                    .map(axis -> turned(turned(axis, bodyRad), EARTH_RAD_S.times(-stepS)))
                    .toList();
            Vec3 afterMps2 = acceleration(
                    axes, to, positionM.plus(velocityMps.times(stepS)), velocityMps.plus(beforeMps2.times(stepS)));
            Vec3 changeMps = beforeMps2.plus(afterMps2).times(stepS / 2);
            positionM = positionM.plus(velocityMps.plus(changeMps.times(0.5)).times(stepS));
            velocityMps = velocityMps.plus(changeMps);
            drivenM += velocityMps.norm() * stepS;
            if (truth.containsKey(to.time())) {
                Vec3 antennaM = positionM.plus(inEcef(axes, IMU_TO_ANTENNA_FRD_M));
                worstM = Math.max(
                        worstM, antennaM.minus(truth.get(to.time()).ecefM()).norm());
            }
        }
        assertThat(drivenM).isGreaterThan(250);
        return worstM;
    }

    private static Vec3 acceleration(List<Vec3> axes, ImuSample imu, Vec3 positionM, Vec3 velocityMps) {
        return inEcef(axes, imu.specificForceFrdMps2())
                .plus(gravitation(positionM))
                .minus(EARTH_RAD_S.cross(EARTH_RAD_S.cross(positionM)))
                .minus(EARTH_RAD_S.cross(velocityMps).times(2));
    }

    /** With WGS-84's J2 and J4. */
    private static Vec3 gravitation(Vec3 positionM) {
        double radiusM = positionM.norm();
        double s = Math.pow(positionM.z() / radiusM, 2);
        double j2 = 1.5 * 1.08262982e-3 * Math.pow(6_378_137 / radiusM, 2);
        double j4 = 0.625 * -2.37091e-6 * Math.pow(6_378_137 / radiusM, 4);
        double level = 1 + j2 * (1 - 5 * s) - j4 * (3 - 42 * s + 63 * s * s);
        double polar = 1 + j2 * (3 - 5 * s) - j4 * (15 - 70 * s + 63 * s * s);
        return new Vec3(level * positionM.x(), level * positionM.y(), polar * positionM.z())
                .times(-3.986004418e14 / Math.pow(radiusM, 3));
    }

    private static Vec3 inEcef(List<Vec3> axes, Vec3 frd) {
        return axes.get(0)
                .times(frd.x())
                .plus(axes.get(1).times(frd.y()))
                .plus(axes.get(2).times(frd.z()));
    }

    /** By Rodrigues' formula. */
    private static Vec3 turned(Vec3 vector, Vec3 turnRad) {
        double angleRad = turnRad.norm();
        Vec3 axis = turnRad.times(1 / angleRad);
        return vector.plus(axis.cross(vector).times(Math.sin(angleRad)))
                .plus(axis.cross(axis.cross(vector)).times(1 - Math.cos(angleRad)));
    }
}
