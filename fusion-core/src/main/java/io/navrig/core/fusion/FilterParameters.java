package io.navrig.core.fusion;

import io.navrig.core.estimate.Parameter;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.filter.KalmanFilter;
import java.util.List;

/** The parameters that several families of filters share. */
public final class FilterParameters {
    public static final Parameter.Choice FILTER =
            new Parameter.Choice("filter", List.of("ekf", "ukf"), "extended or unscented");

    private FilterParameters() {}

    public static KalmanFilter.Kind kind(Tuning tuning) {
        return "ukf".equals(tuning.of(FILTER)) ? KalmanFilter.Kind.UKF : KalmanFilter.Kind.EKF;
    }
}
