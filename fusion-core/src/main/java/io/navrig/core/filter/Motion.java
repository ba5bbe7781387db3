package io.navrig.core.filter;

import org.ejml.data.DMatrixRMaj;

/** One step of a state through time. It leaves angles unwrapped, so that neighbouring states stay neighbours. */
public interface Motion extends Mapping {
    /** The covariance that the step adds. */
    DMatrixRMaj noise(double[] state);
}
