package io.navrig.core.gnss;

import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.Optional;

/** Says which ephemeris a satellite would be broadcasting. */
public interface EphemerisSource {
    /** Empty when none covers the time. */
    Optional<Ephemeris> find(Satellite satellite, GpsTime time);

    /** Every satellite that has an ephemeris at some time, in order. */
    List<Satellite> satellites();
}
