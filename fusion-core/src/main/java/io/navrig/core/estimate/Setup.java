package io.navrig.core.estimate;

import io.navrig.core.map.LaneMap;
import io.navrig.core.precise.Products;
import io.navrig.core.road.RoadNetwork;
import io.navrig.core.vehicle.Installation;
import java.util.Optional;

/** What an estimator knows before the drive begins. It holds nothing of the truth or the faults. */
public record Setup(
        Installation installation, Optional<LaneMap> map, Optional<RoadNetwork> roads, Optional<Products> products) {
    public static final Setup DEFAULT = new Setup(Installation.DEFAULT, Optional.empty());

    public Setup(Installation installation, Optional<LaneMap> map) {
        this(installation, map, Optional.empty(), Optional.empty());
    }

    public Setup with(Installation other) {
        return new Setup(other, map, roads, products);
    }

    public Setup withMap(Optional<LaneMap> other) {
        return new Setup(installation, other, roads, products);
    }

    public Setup withRoads(Optional<RoadNetwork> other) {
        return new Setup(installation, map, other, products);
    }

    public Setup withProducts(Optional<Products> other) {
        return new Setup(installation, map, roads, other);
    }
}
