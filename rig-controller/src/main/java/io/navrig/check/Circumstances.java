package io.navrig.check;

import java.util.Optional;
import io.navrig.core.map.LaneMap;

/**
 * What a check knows of a run before it begins.
 *
 * @param realClock whether the run's times are real ones
 */
public record Circumstances(boolean realClock, double durationS, Optional<LaneMap> map) {}
