package io.navrig.core.monitor;

import io.navrig.core.estimate.Parameter;
import io.navrig.core.estimate.SightLine;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What Spangenberg takes as known, and navrig does only when told.
 *
 * @param heightM the antenna's, above the ellipsoid
 * @param rangeSigmaM of every range, in place of the range model's
 */
public record RangeAssumptions(OptionalDouble heightM, OptionalDouble rangeSigmaM) {
    private static final Parameter.Quantity HEIGHT = new Parameter.Quantity(
            "height", 0, "m", -1000, 10_000, "the antenna's ellipsoidal height; estimated unless given");
    private static final Parameter.Quantity RANGE_NOISE =
            new Parameter.Quantity("range_noise", 0, "m", 0, 1000, "the sigma of every range; 0 for the range model's");

    public static final List<Parameter> PARAMETERS = List.of(HEIGHT, RANGE_NOISE);

    public static RangeAssumptions of(Tuning tuning) {
        return new RangeAssumptions(
                tuning.quantities().containsKey(HEIGHT.key())
                        ? OptionalDouble.of(tuning.of(HEIGHT))
                        : OptionalDouble.empty(),
                tuning.of(RANGE_NOISE) > 0 ? OptionalDouble.of(tuning.of(RANGE_NOISE)) : OptionalDouble.empty());
    }

    /** At the known height, if there is one. */
    public LocalFrame frameAt(Geodetic position) {
        return new LocalFrame(new Geodetic(position.latRad(), position.lonRad(), heightM.orElse(position.heightM())));
    }

    public double sigmaM(SightLine line) {
        return rangeSigmaM.orElse(line.sigmaM());
    }
}
