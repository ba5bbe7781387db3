package io.navrig.format.track;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The standard deviations of an RTKLIB solution. It writes a covariance as its root, with its sign. */
final class PosDeviations {
    private PosDeviations() {}

    /** Empty if the columns are absent, which the row says with NaN, or are zeros, as other programs write them. */
    static Optional<LevelCovariance> covariance(ToDoubleFunction<String> row, Geodetic position) {
        ToDoubleFunction<String> m2 = axes -> {
            double rootM = row.applyAsDouble("sd" + axes + "(m)");
            return rootM * Math.abs(rootM);
        };
        LevelCovariance level =
                Double.isNaN(m2.applyAsDouble("x")) ? ofLevel(m2) : ofEcef(m2, new LocalFrame(position));
        // Rounding can leave the correlation over 1.
        double mostM2 = Math.sqrt(level.eastM2() * level.northM2());
        return level.eastM2() > 0 && level.northM2() > 0
                ? Optional.of(new LevelCovariance(
                        level.eastM2(), level.northM2(), Math.clamp(level.eastNorthM2(), -mostM2, mostM2)))
                : largest(m2);
    }

    /** A combined solution can have a matrix that is no covariance. Its largest entry still tells its size. */
    private static Optional<LevelCovariance> largest(ToDoubleFunction<String> m2) {
        return Stream.of("x", "y", "z", "xy", "yz", "zx", "e", "n", "ne", "en")
                .map(axes -> Math.sqrt(Math.abs(orZero(m2, axes))))
                .max(Double::compare)
                .filter(sigmaM -> sigmaM > 0)
                .map(LevelCovariance::circular);
    }

    private static LevelCovariance ofLevel(ToDoubleFunction<String> m2) {
        return new LevelCovariance(m2.applyAsDouble("e"), m2.applyAsDouble("n"), orZero(m2, "ne") + orZero(m2, "en"));
    }

    private static LevelCovariance ofEcef(ToDoubleFunction<String> m2, LocalFrame frame) {
        Vec3 x = new Vec3(m2.applyAsDouble("x"), orZero(m2, "xy"), orZero(m2, "zx"));
        Vec3 y = new Vec3(x.y(), m2.applyAsDouble("y"), orZero(m2, "yz"));
        Vec3 z = new Vec3(x.z(), y.z(), m2.applyAsDouble("z"));
        Vec3 east = frame.rotateToEcef(new Vec3(1, 0, 0));
        Vec3 north = frame.rotateToEcef(new Vec3(0, 1, 0));
        Vec3 withEast = new Vec3(x.dot(east), y.dot(east), z.dot(east));
        Vec3 withNorth = new Vec3(x.dot(north), y.dot(north), z.dot(north));
        return new LevelCovariance(east.dot(withEast), north.dot(withNorth), east.dot(withNorth));
    }

    private static double orZero(ToDoubleFunction<String> m2, String axes) {
        double value = m2.applyAsDouble(axes);
        return Double.isNaN(value) ? 0 : value;
    }
}
