package io.navrig.setup;

import io.navrig.core.geo.Vec3;
import io.navrig.core.vehicle.Installation;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Yaml;
import java.nio.file.Path;
import java.util.List;

/** Reads the keys that describe a vehicle, which are the same for a simulated drive, a recorded one and a file. */
public final class Installations {
    public static final List<String> KEYS = List.of("vehicle", "lever_arms", "imu");

    private Installations() {}

    /** From a file that has these keys alone. */
    public static Installation read(Path file) {
        return read(Yaml.read(file).allow(KEYS));
    }

    /** From a mapping that may have other keys too. Without {@code imu}, the IMU's figures are unknown. */
    public static Installation read(Setting parent) {
        Setting arms = parent.get("lever_arms", "").allow("antenna", "imu", "camera");
        Setting vehicle = parent.get("vehicle", "").allow("wheelbase", "track");
        return new Installation(
                arm(arms, "antenna", "-20m"),
                arm(arms, "imu", "-20m"),
                arm(arms, "camera", "0m"),
                vehicle.get("wheelbase", "2.7m").quantity(Dimension.LENGTH, "0.5m", "10m"),
                vehicle.get("track", "1.6m").quantity(Dimension.LENGTH, "0.3m", "4m"),
                parent.find("imu").map(imu -> ImuFigures.read(imu).worst()));
    }

    private static Vec3 arm(Setting arms, String key, String leastForward) {
        return arms.find(key)
                .map(arm -> arm.allow("forward", "left", "up"))
                .map(arm -> new Vec3(
                        arm.get("forward", "0m").quantity(Dimension.LENGTH, leastForward, "20m"),
                        -arm.get("left", "0m").quantity(Dimension.LENGTH, "-5m", "5m"),
                        -arm.get("up", "0m").quantity(Dimension.LENGTH, "-5m", "5m")))
                .orElse(Vec3.ZERO);
    }
}
