package io.navrig.core.estimate;

import io.navrig.core.geo.Geodetic;
import org.ejml.data.DMatrixRMaj;
import io.navrig.core.filter.KalmanFilter;
/**
 * A Kalman filter as it stands after an epoch, for a smoother.
 *
 * @param filter the live one. Another object than at the last epoch means that it has started afresh
 * @param position of the antenna, as the filter's state has it
 * @param positionEnuRows 3 by n: how that position moves, east, north and up in metres, when the states are corrected
 */
public record FilterView(KalmanFilter filter, Geodetic position, DMatrixRMaj positionEnuRows) {}
