package io.navrig.accel;

/** What a particle holds: metres from a nearby origin, and a heading in radians anticlockwise from east. */
public enum ParticleState {
    EAST,
    NORTH,
    UP,
    CLOCK,
    HEADING
}
