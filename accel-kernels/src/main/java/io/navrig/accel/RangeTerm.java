package io.navrig.accel;

/**
 * A pseudorange linearised at the origin of the particles' frame, with the density of its error.
 *
 * @param residualM measured minus predicted, for a particle whose states are all zero
 * @param towardsEast with the next two, the unit vector from the origin to the satellite
 */
public record RangeTerm(
        float residualM, float towardsEast, float towardsNorth, float towardsUp, Bell direct, Bell reflected) {}
