package io.navrig.core.estimate;

import io.navrig.core.map.LaneMap;
import io.navrig.core.vehicle.Installation;
import java.util.Optional;

/** What an estimator knows before the drive begins. It holds nothing of the truth or the faults. */
public record Setup(Installation installation, Optional<LaneMap> map) {
    public static final Setup DEFAULT = new Setup(Installation.DEFAULT, Optional.empty());
}
