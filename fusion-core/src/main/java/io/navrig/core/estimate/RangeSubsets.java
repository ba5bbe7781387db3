package io.navrig.core.estimate;

import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Position fits to one epoch's ranges, with chosen ones left out. */
final class RangeSubsets {
    /** East, north, up, the ionosphere's scale error, then a clock per constellation. */
    private static final int FIRST_CLOCK = 4;

    private static final int UNKNOWNS = FIRST_CLOCK + Constellation.values().length;
    /** The broadcast ionosphere is meant to remove about half of the delay. Its error is common to all satellites. */
    private static final LeastSquares.Row IONOSPHERE_PRIOR = new LeastSquares.Row(partials(Vec3.ZERO, 1, -1), 0, 0.5);

    private final List<SightLine> lines;
    private final List<LeastSquares.Row> rows;

    record Subset(Set<Satellite> excluded, LeastSquares.Fit fit) {
        Vec3 offsetEnuM() {
            return fit.firstThree();
        }
    }

    RangeSubsets(List<SightLine> lines) {
        this.lines = lines;
        rows = lines.stream()
                .map(line -> new LeastSquares.Row(
                        partials(line.path().towardsEnu(), line.ionosphereM(), clockIndex(line.satellite())),
                        line.residualM(),
                        line.sigmaM()))
                .toList();
    }

    List<Satellite> satellites() {
        return lines.stream().map(SightLine::satellite).toList();
    }

    Optional<Subset> without(Set<Satellite> excluded) {
        List<LeastSquares.Row> kept = new ArrayList<>(List.of(IONOSPHERE_PRIOR));
        for (int i = 0; i < rows.size(); i++) {
            if (!excluded.contains(lines.get(i).satellite())) {
                kept.add(rows.get(i));
            }
        }
        return kept.size() > 4
                ? LeastSquares.solve(kept, UNKNOWNS).map(fit -> new Subset(excluded, fit))
                : Optional.empty();
    }

    private static int clockIndex(Satellite satellite) {
        return FIRST_CLOCK + List.of(Constellation.values()).indexOf(satellite.constellation());
    }

    private static List<Double> partials(Vec3 towardsEnu, double ionosphereM, int clockIndex) {
        List<Double> partials =
                new ArrayList<>(List.of(-towardsEnu.x(), -towardsEnu.y(), -towardsEnu.z(), ionosphereM));
        for (int i = FIRST_CLOCK; i < UNKNOWNS; i++) {
            partials.add(i == clockIndex ? 1.0 : 0.0);
        }
        return partials;
    }
}
