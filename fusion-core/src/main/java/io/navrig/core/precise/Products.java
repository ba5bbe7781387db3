package io.navrig.core.precise;

import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.time.GpsTime;
import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * Precise orbits and clocks, and what goes with them, in the conventions of the IGS. A bias is taken off its
 * measurement. Several threads may ask at once.
 */
public interface Products {
    /**
     * The centre of mass, in the Earth-fixed frame of that instant.
     *
     * @param sigmaM what reaching beyond the tabulated span adds to its error
     */
    record Orbit(Vec3 positionEcefM, Vec3 velocityEcefMps, double sigmaM) {}

    /**
     * A satellite's clock, without the periodic relativistic term.
     *
     * @param sigmaM the error of interpolation
     * @param correlationS how long that error lasts; zero if it may count as noise
     * @param batch changes where one solution ends and the next begins, and clocks and biases jump
     */
    record Clock(double biasS, double drift, double sigmaM, double correlationS, int batch) {}

    /** The pole's distance from its secular path, as m1 and m2 of the IERS Conventions. */
    record Wobble(double m1Arcsec, double m2Arcsec) {}

    Optional<Orbit> orbit(Satellite satellite, GpsTime time);

    Optional<Clock> clock(Satellite satellite, GpsTime time);

    /** Empty if unknown. It is zero, and present, on a signal that the clocks are known to refer to. */
    OptionalDouble codeBiasM(Satellite satellite, Signal signal, GpsTime time);

    /** Present only if it belongs with the clocks, so that what remains of the ambiguity is an integer. */
    OptionalDouble phaseBiasM(Satellite satellite, Signal signal, GpsTime time);

    /** For integer clocks, which need no phase biases: what is added to the Melbourne-Wubbena combination. */
    default OptionalDouble wideLaneBiasCycles(Satellite satellite, Signal first, Signal second, GpsTime time) {
        return OptionalDouble.empty();
    }

    /** Whether the biases were found from wide lanes that had been corrected for the satellites' antennas. */
    default boolean wideLanesAllowForAntennas(GpsTime time) {
        return true;
    }

    /** In the satellite's axes: z to the Earth, and x to the Sun's side. Without it, a nominal offset is taken. */
    default Optional<PhaseCentre> satelliteAntenna(Satellite satellite, Signal signal, GpsTime time) {
        return Optional.empty();
    }

    default Station station() {
        return Station.UNKNOWN;
    }

    default Optional<Wobble> wobble(GpsTime time) {
        return Optional.empty();
    }

    /** What the measurements are subject to. Only a simulation leaves any out. */
    default Set<Effect> effects() {
        return EnumSet.allOf(Effect.class);
    }
}
