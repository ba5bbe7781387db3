package io.navrig.fault;

import io.navrig.core.estimate.SightLine;
import io.navrig.core.gnss.Ephemeris;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.SignalPath;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What one fault knows of the satellites. Their places are those of the drive before any fault. */
final class Sky {
    private final Geometry geometry;
    private final Map<Satellite, Ephemeris> broadcast = new TreeMap<>();

    Sky(Geometry geometry) {
        this.geometry = geometry;
    }

    /** Those of the latest epoch that a receiver can use: it has their primary signal and a healthy ephemeris. */
    List<Satellite> usable() {
        return geometry.usable();
    }

    /** The usable ones above the mask, with their directions. */
    List<SightLine> sightLines() {
        return geometry.sightLines();
    }

    /** Empty while the satellite has no ephemeris, or the drive has not yet allowed a fix. */
    Optional<SignalPath> pathTo(Satellite satellite, GpsTime time) {
        return geometry.pathTo(satellite, time);
    }

    /** The latest ephemeris of each satellite, as the faults ahead of this one passed it on. */
    Collection<Ephemeris> broadcast() {
        return broadcast.values();
    }

    void hear(Sample sample) {
        if (sample instanceof EphemerisUpdate update) {
            broadcast.put(update.ephemeris().satellite(), update.ephemeris());
        }
    }
}
