package io.navrig.core.road;

/** The centre lines of roads, cut into links at their junctions. */
public final class RoadNetwork {}
