package io.navrig.format.table;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import io.navrig.format.Positions;
import io.navrig.format.ReadOptions;
import io.navrig.format.imu.Mounting;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What the user says of a table's columns, and the samples that a row then holds. */
final class ColumnMap {

    private static final Map<String, Character> SEPARATORS =
            Map.of("comma", ',', "semicolon", ';', "tab", '\t', "bar", '|', "blank", ' ');

    private static final String POSITION_SIGMA = "position_sigma";

    private final Setting map;
    private final List<Column> columns = new ArrayList<>();
    private final TimeColumns time;
    private final List<Character> separators;
    private final List<Column> angles = new ArrayList<>();
    private final List<Column> height;
    private final List<Column> geoidHeight;
    private final boolean ellipsoidal;
    private final List<Column> ecef;
    private final List<Column> sigmas;
    private final List<Column> imu = new ArrayList<>();
    private final Optional<Mounting> axes;
    private final List<Column> speeds = new ArrayList<>();
    private final List<Column> yawRate;
    private final int yawSign;
    private final List<CameraColumns> cameras;
    private final long positionOffsetNs;
    private final long speedOffsetNs;
    private final long yawOffsetNs;

    ColumnMap(Setting map, ReadOptions options) {
        this.map = map.allow(
                "separator",
                "corrected",
                "time",
                "latitude",
                "longitude",
                "height",
                "geoid_height",
                "ecef",
                POSITION_SIGMA,
                "acceleration",
                "angular_rate",
                "axes",
                "wheel_speeds",
                "speed",
                "yaw_rate",
                "pose",
                "left_marking",
                "right_marking");
        separators = map.find("separator")
                .map(given -> List.of(given.choice("separator", SEPARATORS)))
                .orElse(List.of('\t', ';', '|', ',', ' '));
        needs("latitude", "longitude");
        needs("longitude", "latitude");
        needs("height", "latitude");
        needs("geoid_height", "height");
        needs("acceleration", "angular_rate");
        if (options.hints().axes().isEmpty()) {
            needs("acceleration", "axes");
        }
        needs("angular_rate", "acceleration");
        needs("axes", "acceleration");
        notBoth("latitude", "ecef");
        notBoth("wheel_speeds", "speed");
        angles.addAll(read("latitude", Dimension.ANGLE, 1));
        angles.addAll(read("longitude", Dimension.ANGLE, 1));
        height = read("height", Dimension.LENGTH, 1, "above");
        geoidHeight = read("geoid_height", Dimension.LENGTH, 1);
        ellipsoidal = height.isEmpty()
                || map.get("height").get("above").choice("surface", Map.of("ellipsoid", true, "sea-level", false));
        if (ellipsoidal && !geoidHeight.isEmpty()) {
            throw map.get("geoid_height").error("is only for heights above sea-level");
        }
        ecef = read("ecef", Dimension.LENGTH, 3);
        sigmas = readSigmas();
        imu.addAll(read("acceleration", Dimension.ACCELERATION, 3));
        imu.addAll(read("angular_rate", Dimension.ANGULAR_RATE, 3));
        axes = map.find("axes").or(options.hints()::axes).map(Mounting::read);
        speeds.addAll(read("wheel_speeds", Dimension.SPEED, 4));
        speeds.addAll(read("speed", Dimension.SPEED, 1));
        yawRate = read("yaw_rate", Dimension.ANGULAR_RATE, 1, "positive");
        yawSign = yawRate.isEmpty()
                ? 1
                : map.get("yaw_rate").get("positive").choice("turn", Map.of("left", 1, "right", -1));
        cameras = Stream.of(
                        map.find("pose").<CameraColumns>map(PoseColumns::new),
                        map.find("left_marking")
                                .<CameraColumns>map(side -> new MarkingColumns(side, LaneMarking.Side.LEFT)),
                        map.find("right_marking")
                                .<CameraColumns>map(side -> new MarkingColumns(side, LaneMarking.Side.RIGHT)))
                .flatMap(Optional::stream)
                .toList();
        cameras.forEach(camera -> columns.addAll(camera.columns()));
        positionOffsetNs = offsetNs("latitude") + offsetNs("ecef");
        speedOffsetNs = offsetNs("wheel_speeds") + offsetNs("speed");
        yawOffsetNs = offsetNs("yaw_rate");
        Stream.of("longitude", "height", "geoid_height", POSITION_SIGMA)
                .flatMap(key -> map.find(key).flatMap(part -> part.find(Column.TIME_OFFSET)).stream())
                .findFirst()
                .ifPresent(offset -> {
                    throw offset.error("a position has one time; give this under 'latitude'");
                });
        if (columns.isEmpty()) {
            throw map.error("the map names no position, IMU reading, speed or yaw rate, and no pose or marking");
        }
        // Only a drawn path can do without times.
        boolean sensors = !imu.isEmpty() || !speeds.isEmpty() || !yawRate.isEmpty() || !cameras.isEmpty();
        Optional<Setting> clock = map.find("time")
                .or(() -> options.hints().rateHz().stream()
                        .mapToObj(ColumnMap::steps)
                        .findFirst());
        time = new TimeColumns(sensors ? clock.or(() -> Optional.of(map.get("time"))) : clock, options);
    }

    /** Those of the time are not among them. */
    List<Column> valueColumns() {
        return columns;
    }

    TimeColumns time() {
        return time;
    }

    List<Character> separators() {
        return separators;
    }

    boolean hasPosition() {
        return !angles.isEmpty() || !ecef.isEmpty();
    }

    boolean hasEllipsoidalHeights() {
        return ellipsoidal || !geoidHeight.isEmpty();
    }

    /** Empty for blank cells, and for the zeros that loggers write when they have no fix. */
    Optional<Geodetic> position(Table.Row row) {
        double[] values = row.allOrNone(ecef.isEmpty() ? angles : ecef);
        if (Arrays.stream(values).allMatch(value -> value == 0)) {
            return Optional.empty();
        }
        if (!ecef.isEmpty()) {
            return Optional.of(Positions.ofEcef(row::error, new Vec3(values[0], values[1], values[2])));
        }
        double heightM = height.isEmpty() ? Double.NaN : row.value(height.getFirst());
        double geoidM = geoidHeight.isEmpty() ? 0 : row.value(geoidHeight.getFirst());
        return Optional.of(Positions.ofDegrees(
                row::error, Math.toDegrees(values[0]), Math.toDegrees(values[1]), heightM + geoidM));
    }

    /** A group of columns that is blank in this row gives no sample, so sensors may have different rates. */
    List<Sample> samples(Table.Row row, GpsTime at, ImuSkew skew) {
        List<Sample> samples = new ArrayList<>();
        if (hasPosition() && row.allOrNone(ecef.isEmpty() ? angles : ecef).length > 0) {
            Optional<Geodetic> position = position(row)
                    .map(place ->
                            hasEllipsoidalHeights() ? place : new Geodetic(place.latRad(), place.lonRad(), Double.NaN));
            samples.add(new FixSample(positionTime(at), position, Optional.empty(), covariance(row)));
        }
        double[] inertial = row.allOrNone(imu);
        if (inertial.length > 0) {
            Mounting mounted = axes.orElseThrow();
            skew.pair(
                            at,
                            mounted.toVehicleFrd(new Vec3(inertial[0], inertial[1], inertial[2])),
                            mounted.toVehicleFrd(new Vec3(inertial[3], inertial[4], inertial[5])))
                    .ifPresent(samples::add);
        }
        double[] mps = row.allOrNone(speeds);
        if (mps.length > 0) {
            samples.add(new WheelSpeeds(
                    at.plusNanos(speedOffsetNs),
                    mps[0],
                    mps[1 % mps.length],
                    mps[2 % mps.length],
                    mps[3 % mps.length]));
        }
        for (double radS : row.allOrNone(yawRate)) {
            samples.add(new YawRate(at.plusNanos(yawOffsetNs), yawSign * radS));
        }
        for (CameraColumns camera : cameras) {
            camera.sample(row, at).ifPresent(samples::add);
        }
        return samples;
    }

    GpsTime positionTime(GpsTime ofRow) {
        return ofRow.plusNanos(positionOffsetNs);
    }

    /** For one pass over the rows. */
    ImuSkew skew() {
        return new ImuSkew(offsetNs("acceleration"), offsetNs("angular_rate"));
    }

    /** One column for both axes, or east and north. */
    private List<Column> readSigmas() {
        Optional<Setting> given = map.find(POSITION_SIGMA);
        if (given.isPresent() && !hasPosition()) {
            throw given.get().error("needs 'latitude' and 'longitude', or 'ecef', beside it");
        }
        boolean two = given.filter(Setting::isMapping)
                .flatMap(sigma -> sigma.find("columns"))
                .isPresent();
        return read(POSITION_SIGMA, Dimension.LENGTH, two ? 2 : 1);
    }

    /** Loggers write zero or less for what they do not know. */
    private Optional<LevelCovariance> covariance(Table.Row row) {
        double[] sigmasM = row.allOrNone(sigmas);
        return sigmasM.length > 0 && Arrays.stream(sigmasM).allMatch(sigmaM -> sigmaM > 0)
                ? Optional.of(new LevelCovariance(Math.pow(sigmasM[0], 2), Math.pow(sigmasM[sigmasM.length - 1], 2), 0))
                : Optional.empty();
    }

    private long offsetNs(String key) {
        return map.find(key).map(Column::offsetNs).orElse(0L);
    }

    private static Setting steps(double rateHz) {
        Setting time = Setting.ofOption("--rate", "");
        time.get("format", "steps");
        time.get("step", 1 / rateHz + "s");
        return time;
    }

    private List<Column> read(String key, Dimension dimension, int count, String... furtherKeys) {
        List<Column> found = map.find(key)
                .map(quantity -> Column.withUnit(quantity, dimension, count, furtherKeys))
                .orElse(List.of());
        if (found.stream().map(Column::name).distinct().count() < found.size()) {
            throw map.get(key).error("names a column twice");
        }
        columns.addAll(found);
        return found;
    }

    private void needs(String key, String... others) {
        for (String other : others) {
            if (map.find(key).isPresent() && map.find(other).isEmpty()) {
                throw map.get(key).error("needs the key '" + other + "' beside it");
            }
        }
    }

    private void notBoth(String key, String other) {
        if (map.find(key).isPresent() && map.find(other).isPresent()) {
            throw map.get(other).error("cannot be used together with '" + key + "'");
        }
    }
}
