package io.navrig.core.precise;

import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Signal;
import java.util.List;
import java.util.function.BiFunction;
import org.orekit.models.earth.displacement.OceanLoadingCoefficients;

/**
 * What is known of the receiver's end.
 *
 * @param eccentricityEnuM from the marker to the antenna's reference point
 * @param loadingSites of which the nearest serves, if it is near enough
 */
public record Station(
        Vec3 eccentricityEnuM,
        BiFunction<Constellation, Signal, PhaseCentre> antenna,
        List<OceanLoadingCoefficients> loadingSites) {
    public static final Station UNKNOWN = new Station(Vec3.ZERO, (_, _) -> PhaseCentre.NONE, List.of());
}
