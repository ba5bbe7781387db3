package io.navrig.accel;

import java.util.List;

/** One epoch's work for one filter. With no ranges the particles only move. */
public record FilterStep(Motion motion, List<RangeTerm> ranges) {}
