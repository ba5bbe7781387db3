package io.navrig.format.imu;

import io.navrig.core.geo.Vec3;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Where a sensor's x, y and z point, on the vehicle's forward, right and down axes. */
public record Mounting(Vec3 xFrd, Vec3 yFrd, Vec3 zFrd) {
    private static final Map<String, Vec3> DIRECTIONS = Map.of(
            "forward", new Vec3(1, 0, 0),
            "backward", new Vec3(-1, 0, 0),
            "right", new Vec3(0, 1, 0),
            "left", new Vec3(0, -1, 0),
            "down", new Vec3(0, 0, 1),
            "up", new Vec3(0, 0, -1));

    /** Three directions, as a list or joined by hyphens. */
    public static Mounting read(Setting axes) {
        List<String> words = axes.items().stream()
                .flatMap(item -> Arrays.stream(item.text().split("[-,\\s]+")))
                .toList();
        if (words.size() != 3 || !DIRECTIONS.keySet().containsAll(words)) {
            throw axes.error("needs where x, y and z point, as in forward-left-up; the directions are "
                    + Wording.list(new TreeSet<>(DIRECTIONS.keySet())));
        }
        List<Vec3> frd = words.stream().map(DIRECTIONS::get).toList();
        if (!isRightHanded(words)) {
            throw axes.error(String.join("-", words) + " is not a right-handed set of axes, as a sensor's are");
        }
        return new Mounting(frd.getFirst(), frd.get(1), frd.getLast());
    }

    /** False too for words that are not three directions. */
    public static boolean isRightHanded(List<String> words) {
        List<Vec3> frd = words.stream()
                .map(word -> DIRECTIONS.getOrDefault(word, Vec3.ZERO))
                .toList();
        return frd.size() == 3 && frd.getFirst().cross(frd.get(1)).dot(frd.getLast()) == 1;
    }

    public Vec3 toVehicleFrd(Vec3 sensor) {
        return xFrd.times(sensor.x()).plus(yFrd.times(sensor.y())).plus(zFrd.times(sensor.z()));
    }

    Vec3 toSensor(Vec3 vehicleFrd) {
        return new Vec3(xFrd.dot(vehicleFrd), yFrd.dot(vehicleFrd), zFrd.dot(vehicleFrd));
    }
}
