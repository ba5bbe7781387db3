package io.navrig.evidence;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.sample.SensorGap;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import io.navrig.core.vehicle.ImuNoise;
import io.navrig.core.vehicle.Installation;
import io.navrig.device.SensorDelays;
import io.navrig.drive.Drive;
import io.navrig.format.Mount;
import io.navrig.format.products.ProductFiles;
import io.navrig.input.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * {@code setup.json}: a fitting but for its maps and products. Lever arms are forward, right and down.
 *
 * @param imu one entry, or none where the figures are unknown
 */
record SetupRecord(
        List<Double> antennaFrdM,
        List<Double> imuFrdM,
        List<Double> cameraFrdM,
        double wheelbaseM,
        double trackM,
        List<ImuNoise> imu,
        SensorDelays latency,
        String antennaType,
        List<Double> antennaAboveMarkerEnuM) {
    static SetupRecord of(Drive drive) {
        Installation fitted = drive.setup().installation();
        Mount mount =
                drive.setup().products().orElse(null) instanceof ProductFiles files ? files.mount() : Mount.UNKNOWN;
        return new SetupRecord(
                list(fitted.antennaFrdM()),
                list(fitted.imuFrdM()),
                list(fitted.cameraFrdM()),
                fitted.wheelbaseM(),
                fitted.trackM(),
                fitted.imu().stream().toList(),
                delaysOf(drive),
                mount.antenna(),
                list(mount.eccentricityEnuM()));
    }

    Installation installation(Path file) {
        return new Installation(
                vector(antennaFrdM, file),
                vector(imuFrdM, file),
                vector(cameraFrdM, file),
                wheelbaseM,
                trackM,
                imu.stream().filter(Objects::nonNull).findFirst());
    }

    Mount mount(Path file) {
        return new Mount(antennaType, vector(antennaAboveMarkerEnuM, file));
    }

    private static List<Double> list(Vec3 arm) {
        return List.of(arm.x(), arm.y(), arm.z());
    }

    private static Vec3 vector(List<Double> arm, Path file) {
        if (arm.size() != 3 || arm.stream().anyMatch(Objects::isNull)) {
            throw new InputException(file, "damaged: a lever arm has three numbers");
        }
        return new Vec3(arm.get(0), arm.get(1), arm.get(2));
    }

    private static SensorDelays delaysOf(Drive drive) {
        GpsTime time = drive.start();
        return new SensorDelays(
                drive.latencyNs(new GnssEpoch(time, List.of())),
                drive.latencyNs(new SensorGap(time, SensorGap.Sensor.IMU)),
                drive.latencyNs(new YawRate(time, 0)),
                drive.latencyNs(LaneMarking.unseen(time, LaneMarking.Side.LEFT)),
                drive.latencyNs(new SensorGap(time, SensorGap.Sensor.SLAM)));
    }
}
