package io.navrig.format.npy;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.format.DataFile;
import io.navrig.format.LoggedFix;
import io.navrig.format.Positions;
import io.navrig.format.TrackPoint;
import io.navrig.input.Damage;
import io.navrig.input.Merge;
import io.navrig.input.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The folder of one comma2k19 segment: the phone's IMU, the car's wheel speeds, u-blox fixes and a reference pose. */
public final class CommaSegment implements DataFile {
    private static final String LOG = "processed_log";
    private static final String ACCELEROMETER = "IMU/accelerometer";
    private static final String GYRO = "IMU/gyro";
    private static final String WHEELS = "CAN/wheel_speed";
    private static final String FIXES = "GNSS/live_gnss_ublox";
    private static final String TIMES = "t";
    private static final String VALUES = "value";
    private static final String POSE = "global_pose";
    private static final String FRAME_TIMES = "frame_times";
    private static final String FRAME_GPS_TIMES = "frame_gps_times";
    private static final String FRAME_POSITIONS = "frame_positions";
    private static final String FRAME_ORIENTATIONS = "frame_orientations";
    private static final double SAME_READING_S = 0.002;
    private static final double MAX_UPTIME_S = 1e8;

    private final Path folder;
    private final GpsTime boot;

    private interface Rows<T> {
        /** Empty for a row whose numbers cannot be used. */
        Optional<T> read(int row);
    }

    public CommaSegment(Path folder) {
        this.folder = folder;
        NpyArray times = pose(FRAME_TIMES, 1);
        NpyArray gps = pose(FRAME_GPS_TIMES, 2).matching(times);
        if (gps.rows() == 0
                || !(gps.get(0, 0) >= 1000
                        && gps.get(0, 0) <= 6000
                        && isUptime(gps.get(0, 1))
                        && isUptime(times.get(0, 0)))) {
            throw gps.error("the first row is not a GPS week and second, so the segment cannot be dated");
        }
        boot = GpsTime.ofWeek((int) gps.get(0, 0), gps.get(0, 1)).plusSeconds(-times.get(0, 0));
    }

    public static boolean isSegment(Path path) {
        return Files.isDirectory(path.resolve(LOG));
    }

    /** Those that are read. */
    public List<Path> files() {
        return Stream.concat(
                        Stream.of(FRAME_TIMES, FRAME_GPS_TIMES, FRAME_POSITIONS, FRAME_ORIENTATIONS)
                                .map(folder.resolve(POSE)::resolve),
                        Stream.of(ACCELEROMETER, GYRO, WHEELS, FIXES)
                                .map(folder.resolve(LOG)::resolve)
                                .flatMap(log -> Stream.of(log.resolve(TIMES), log.resolve(VALUES))))
                .filter(Files::isRegularFile)
                .toList();
    }

    @Override
    public String kind() {
        return "comma2k19 segment";
    }

    @Override
    public Map<String, Object> facts() {
        return Map.of(
                "not_read",
                "raw CAN (frame lengths are lost), raw GNSS (no ephemeris), the steering wheel's angle,"
                        + " radar, magnetometer and the phone's own fixes");
    }

    @Override
    public Optional<Source<LoggedFix>> fixes(Damage damage, Consumer<String> notices) {
        return Optional.of(receiver(damage)
                .flatMap(sample -> sample instanceof FixSample fix
                        ? fix.position().map(position -> new LoggedFix(Optional.of(fix.time()), position)).stream()
                                .toList()
                        : List.of()));
    }

    @Override
    public Optional<Source<Sample>> samples(Damage damage, Consumer<String> notices) {
        List<Source<Sample>> parts = new ArrayList<>();
        if (has(ACCELEROMETER)) {
            parts.add(imu(damage));
        }
        if (has(WHEELS)) {
            parts.add(wheels(damage));
        }
        parts.add(receiver(damage));
        return Optional.of(new Merge<>(parts, sample -> sample.time().nanosSinceGpsEpoch()));
    }

    /** Of the camera, whose forward axis gives the heading. */
    @Override
    public Optional<Source<TrackPoint>> reference(Damage damage) {
        NpyArray times = pose(FRAME_TIMES, 1);
        NpyArray positions = pose(FRAME_POSITIONS, 3).matching(times);
        NpyArray turns = pose(FRAME_ORIENTATIONS, 4).matching(times);
        return Optional.of(rows(POSE, times.rows(), damage, row -> {
            Vec3 forwardEcef = new Quaternion(
                            turns.get(row, 0), turns.get(row, 1), turns.get(row, 2), turns.get(row, 3))
                    .rotate(new Vec3(1, 0, 0));
            return time(times, row)
                    .filter(_ -> Positions.isEcef(positions.vector(row)) && Math.abs(forwardEcef.norm() - 1) < 0.01)
                    .map(time -> point(time, Geodetic.ofEcef(positions.vector(row)), forwardEcef));
        }));
    }

    private static TrackPoint point(GpsTime time, Geodetic position, Vec3 forwardEcef) {
        Vec3 enu = new LocalFrame(position).rotateToEnu(forwardEcef);
        double headingRad = (Math.atan2(enu.x(), enu.y()) + 2 * Math.PI) % (2 * Math.PI);
        return new TrackPoint(time, position, OptionalDouble.empty(), OptionalDouble.of(headingRad));
    }

    /** The two sensors are logged apart, and either may have a reading that the other lacks. */
    private Source<Sample> imu(Damage damage) {
        NpyArray times = log(ACCELEROMETER, TIMES, 1);
        NpyArray force = log(ACCELEROMETER, VALUES, 3).matching(times);
        NpyArray gyroTimes = log(GYRO, TIMES, 1);
        NpyArray rate = log(GYRO, VALUES, 3).matching(gyroTimes);
        AtomicInteger partner = new AtomicInteger();
        return rows(
                ACCELEROMETER,
                times.rows(),
                damage,
                row -> time(times, row).flatMap(time -> {
                    while (partner.get() < rate.rows()
                            && !(gyroTimes.get(partner.get(), 0) >= times.get(row, 0) - SAME_READING_S)) {
                        partner.incrementAndGet();
                    }
                    int other = partner.get();
                    return other < rate.rows()
                                    && gyroTimes.get(other, 0) <= times.get(row, 0) + SAME_READING_S
                                    && Double.isFinite(force.vector(row).norm()
                                            + rate.vector(other).norm())
                            ? Optional.of(new ImuSample(time, force.vector(row), rate.vector(other)))
                            : Optional.empty();
                }));
    }

    private Source<Sample> wheels(Damage damage) {
        NpyArray times = log(WHEELS, TIMES, 1);
        NpyArray mps = log(WHEELS, VALUES, 4).matching(times);
        return rows(
                WHEELS,
                times.rows(),
                damage,
                row -> time(times, row)
                        .filter(_ -> Double.isFinite(mps.vector(row).norm() + mps.get(row, 3)))
                        .map(time -> new WheelSpeeds(
                                time, mps.get(row, 0), mps.get(row, 1), mps.get(row, 2), mps.get(row, 3))));
    }

    /** A fix is dated by its epoch, which is 0.2 s before it was logged. As in NMEA, it has no climb. */
    private Source<Sample> receiver(Damage damage) {
        if (!has(FIXES)) {
            return () -> null;
        }
        NpyArray fixes = log(FIXES, VALUES, 6);
        return rows(FIXES, fixes.rows(), damage, row -> {
            double unixMs = fixes.get(row, 3);
            if (!(unixMs > 1e12
                    && unixMs < 4e12
                    && Math.abs(fixes.get(row, 0)) <= 90
                    && Math.abs(fixes.get(row, 1)) <= 180)) {
                return Optional.empty();
            }
            GpsTime time = UtcTime.of(Instant.ofEpochMilli(Math.round(unixMs))).toGps();
            if (fixes.get(row, 0) == 0 && fixes.get(row, 1) == 0) {
                return Optional.of(new FixSample(time, Optional.empty(), Optional.empty()));
            }
            double courseRad = Math.toRadians(fixes.get(row, 5));
            double speedMps = fixes.get(row, 2);
            return Optional.of(new FixSample(
                    time,
                    Optional.of(Geodetic.ofDegrees(fixes.get(row, 0), fixes.get(row, 1), fixes.get(row, 4))),
                    Optional.of(new Vec3(speedMps * Math.sin(courseRad), speedMps * Math.cos(courseRad), 0))
                            .filter(velocity -> Double.isFinite(velocity.normXy()))));
        });
    }

    private static <T> Source<T> rows(String name, int count, Damage damage, Rows<T> rows) {
        Iterator<Integer> numbers = IntStream.range(0, count).iterator();
        Source<Integer> all = () -> numbers.hasNext() ? numbers.next() : null;
        return all.flatMap(row -> {
            Optional<T> item = rows.read(row);
            if (item.isEmpty()) {
                damage.at("row " + (row + 1), "rows of " + name + " with a value that is missing or impossible");
            }
            return item.stream().toList();
        });
    }

    private Optional<GpsTime> time(NpyArray times, int row) {
        return isUptime(times.get(row, 0)) ? Optional.of(boot.plusSeconds(times.get(row, 0))) : Optional.empty();
    }

    private static boolean isUptime(double seconds) {
        return seconds >= 0 && seconds < MAX_UPTIME_S;
    }

    private boolean has(String log) {
        return Files.isDirectory(folder.resolve(LOG).resolve(log));
    }

    private NpyArray log(String name, String array, int columns) {
        return new NpyArray(folder.resolve(LOG).resolve(name).resolve(array), columns);
    }

    private NpyArray pose(String name, int columns) {
        return new NpyArray(folder.resolve(POSE).resolve(name), columns);
    }
}
