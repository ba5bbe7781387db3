package io.navrig.format.table;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.SlamPose;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.List;
import java.util.Optional;

/** A camera's pose in a SLAM system's map, whose unit of length is its own. */
final class PoseColumns implements CameraColumns {
    private static final List<String> KEYS = List.of("x", "y", "z", "qw", "qx", "qy", "qz");
    private static final double NORM_TOLERANCE = 0.01;

    private final List<Column> columns;
    private final long offsetNs;

    PoseColumns(Setting pose) {
        pose.allow(KEYS, Column.TIME_OFFSET);
        columns = KEYS.stream().map(pose::get).map(Column::withoutUnit).toList();
        offsetNs = Column.offsetNs(pose);
        if (columns.stream().map(Column::name).distinct().count() < columns.size()) {
            throw pose.error("names a column twice");
        }
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public Optional<Sample> sample(Table.Row row, GpsTime at) {
        double[] values = row.allOrNone(columns);
        if (values.length == 0) {
            return Optional.empty();
        }
        double norm = Math.hypot(values[3], new Vec3(values[4], values[5], values[6]).norm());
        if (Math.abs(norm - 1) > NORM_TOLERANCE) {
            throw row.error("the quaternion has the length " + Wording.number(norm, 3) + ", so it is no rotation");
        }
        return Optional.of(new SlamPose(
                at.plusNanos(offsetNs),
                new Vec3(values[0], values[1], values[2]),
                new Quaternion(values[3] / norm, values[4] / norm, values[5] / norm, values[6] / norm)));
    }
}
