package io.navrig.fault;

import io.navrig.core.estimate.SightLine;
import io.navrig.core.gnss.Satellite;
import java.util.List;

/** The satellites of the latest epoch as they were before any fault. */
interface Sky {
    /** Those that a receiver can use: it has their primary signal and a healthy ephemeris. */
    List<Satellite> usable();

    /** The usable ones above the mask, with their directions. */
    List<SightLine> sightLines();
}
