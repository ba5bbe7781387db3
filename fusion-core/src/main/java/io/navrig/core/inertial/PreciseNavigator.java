package io.navrig.core.inertial;

import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.FilterView;
import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.Solution;
import io.navrig.core.fusion.Navigator;
import io.navrig.core.precise.Products;
import io.navrig.core.sample.Sample;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** An inertial navigator whose position is its {@link PreciseAid}'s. The chance of wrong integers is far above any integrity risk, so it has no protection level. */
record PreciseNavigator(Navigator inertial, PreciseAid gnss) implements Navigator {
    static Navigator of(EstimatorOptions options, Products products, List<Aid> more) {
        PreciseAid gnss = new PreciseAid(options, products);
        return new PreciseNavigator(InertialSystems.navigator(options, gnss, more), gnss);
    }

    @Override
    public void sense(Sample reading) {
        inertial.sense(reading);
    }

    @Override
    public Optional<Solution> update(GnssInput input) {
        return inertial.update(input).flatMap(solution -> gnss.place().map(place -> placed(solution, place)));
    }

    @Override
    public Optional<FilterView> view() {
        return gnss.view();
    }

    private static Solution placed(Solution solution, PreciseAid.Place place) {
        Solution placed = new Solution(
                        solution.time(),
                        place.position(),
                        solution.velocityEnuMps(),
                        OptionalDouble.empty(),
                        solution.alert(),
                        solution.satellitesUsed())
                .withCovariance(place.covariance());
        return solution.headingRad().isPresent()
                ? placed.withHeading(solution.headingRad().getAsDouble())
                : placed;
    }
}
