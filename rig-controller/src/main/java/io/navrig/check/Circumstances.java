package io.navrig.check;

import io.navrig.core.map.LaneMap;
import java.util.Optional;

/**
 * What a check knows of a run before it begins.
 *
 * @param realClock whether the run's times are real ones
 */
public record Circumstances(boolean realClock, double durationS, Optional<LaneMap> map) {}
