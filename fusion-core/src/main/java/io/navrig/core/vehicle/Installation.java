package io.navrig.core.vehicle;

import io.navrig.core.geo.Vec3;
import java.util.Optional;

/**
 * What a fitter would enter into a device. Lever arms are forward, right and down from the middle of the rear axle.
 *
 * @param imu empty where the figures are unknown
 */
public record Installation(
        Vec3 antennaFrdM, Vec3 imuFrdM, Vec3 cameraFrdM, double wheelbaseM, double trackM, Optional<ImuNoise> imu) {
    public static final Installation DEFAULT =
            new Installation(Vec3.ZERO, Vec3.ZERO, Vec3.ZERO, 2.7, 1.6, Optional.empty());
}
