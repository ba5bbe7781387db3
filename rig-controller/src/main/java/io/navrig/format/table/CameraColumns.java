package io.navrig.format.table;

import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.Optional;

/** Columns that hold one thing that a camera reports. */
interface CameraColumns {
    List<Column> columns();

    /** Empty where they are blank. */
    Optional<Sample> sample(Table.Row row, GpsTime at);
}
