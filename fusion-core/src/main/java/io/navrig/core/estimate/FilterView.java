package io.navrig.core.estimate;

import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.geo.Geodetic;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * A Kalman filter as it stands after an epoch, for a smoother.
 *
 * @param filter the live one. Unless it is that of the last epoch, or a copy made since, it has started afresh
 * @param position of the antenna, as the filter's state has it
 * @param positionEnuRows 3 by n: how that position moves, east, north and up in metres, when the states are corrected
 * @param headingRow 1 by n: the same for the solution's heading, clockwise in radians
 */
public record FilterView(
        KalmanFilter filter, Geodetic position, DMatrixRMaj positionEnuRows, Optional<DMatrixRMaj> headingRow) {
    public FilterView(KalmanFilter filter, Geodetic position, DMatrixRMaj positionEnuRows) {
        this(filter, position, positionEnuRows, Optional.empty());
    }

    /** The heading turns clockwise by so much for each unit of this state, beside any named before. */
    public FilterView withHeading(int state, double factor) {
        DMatrixRMaj row = headingRow.map(DMatrixRMaj::copy).orElseGet(() -> new DMatrixRMaj(1, filter.size()));
        row.set(state, factor);
        return new FilterView(filter, position, positionEnuRows, Optional.of(row));
    }
}
