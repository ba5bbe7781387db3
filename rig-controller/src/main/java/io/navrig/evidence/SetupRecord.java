package io.navrig.evidence;

import java.util.Objects;
import io.navrig.input.InputException;
import java.util.List;
import io.navrig.core.geo.Vec3;
import io.navrig.core.vehicle.ImuNoise;
import io.navrig.device.SensorDelays;
import io.navrig.core.vehicle.Installation;
import java.nio.file.Path;

/**
 * {@code setup.json}: a fitting but for its map. Lever arms are forward, right and down.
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
        SensorDelays latency) {
    static SetupRecord of(Installation fitted, SensorDelays delays) {
        return new SetupRecord(
                list(fitted.antennaFrdM()),
                list(fitted.imuFrdM()),
                list(fitted.cameraFrdM()),
                fitted.wheelbaseM(),
                fitted.trackM(),
                fitted.imu().stream().toList(),
                delays);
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

    private static List<Double> list(Vec3 arm) {
        return List.of(arm.x(), arm.y(), arm.z());
    }

    private static Vec3 vector(List<Double> arm, Path file) {
        if (arm.size() != 3 || arm.stream().anyMatch(Objects::isNull)) {
            throw new InputException(file, "damaged: a lever arm has three numbers");
        }
        return new Vec3(arm.get(0), arm.get(1), arm.get(2));
    }
}
