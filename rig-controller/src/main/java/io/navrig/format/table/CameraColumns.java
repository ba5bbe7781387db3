package io.navrig.format.table;

import java.util.Optional;
import io.navrig.core.sample.Sample;
import java.util.List;
import io.navrig.core.time.GpsTime;

/** Columns that hold one thing that a camera reports. */
interface CameraColumns {
List<Column> columns();

/** Empty where they are blank. */
Optional<Sample> sample(Table.Row row, GpsTime at);
}
