package io.navrig.core.estimate;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * All that the particle filters made of an epoch.
 *
 * @param movedEnuM from the last position to this one
 * @param sightings best first
 * @param rival where the vehicle would be if the filters had just lost it
 * @param inDoubt whether the filters may be lost, and so wrong about which ranges are sound
 */
record Fix(
        GpsTime time,
        Geodetic position,
        Stride stride,
        Vec3 movedEnuM,
        CloudBank.Heading headingBefore,
        CloudBank.Heading heading,
        List<Sighting> sightings,
        Map<Constellation, Double> clocksM,
        VelocityTracker.Fit velocity,
        Optional<Divergence.Rival> rival,
        boolean inDoubt) {
    /** With its height held by the road, a vehicle can be placed by three. */
    private static final int SATELLITES_FOR_A_POSITION = 3;

    /** Whether the filters started afresh at this epoch. */
    boolean isFirst() {
        return stride.elapsedS() == 0;
    }

    boolean hasSatellites() {
        return sightings.size() >= SATELLITES_FOR_A_POSITION;
    }

    /** False for a position that is only the last one carried on. */
    boolean isSupported() {
        return hasSatellites() || stride.leg().isPresent();
    }

    Map<Satellite, Double> faultProbabilities() {
        Map<Satellite, Double> probabilities = new TreeMap<>();
        sightings.forEach(each -> probabilities.put(each.satellite(), 1 - each.direct()));
        return probabilities;
    }

    Solution solution(OptionalDouble hplM, boolean alert, Map<Satellite, Double> faultProbabilities) {
        int used = (int) sightings.stream()
                .filter(each -> faultProbabilities.getOrDefault(each.satellite(), 0.0) < Solution.DETECTED)
                .count();
        Solution solution =
                new Solution(time, position, Optional.of(velocity.enuMps()), hplM, alert, used, faultProbabilities);
        return stride.leg().isPresent() && heading.isKnown()
                ? solution.withHeading(Math.PI / 2 - heading.rad())
                : solution;
    }
}
