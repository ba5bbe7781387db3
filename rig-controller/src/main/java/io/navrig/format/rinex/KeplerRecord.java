package io.navrig.format.rinex;

import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Ephemeris;
import io.navrig.core.gnss.EphemerisTerm;
import io.navrig.core.gnss.KeplerEphemeris;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.time.GpsTime;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The numbers of a GPS, Galileo, QZSS or BeiDou navigation record. */
final class KeplerRecord {
    static final int LINES = 8;

    private static final int ORBIT_TOW = 11;
    private static final int GALILEO_SOURCES = 20;
    private static final int WEEK = 21;
    private static final int L2_CODES = 20;
    private static final int ACCURACY = 23;
    private static final int FIRST_GROUP_DELAY = 25;
    private static final int SENT_TOW = 27;
    private static final int GALILEO_FNAV_BIT = 2;
    /** I/NAV on E1-B and E5b, with the clock of that pair. */
    private static final int GALILEO_INAV_SOURCES = 0b10_0000_0101;

    private static final int BEIDOU_FIRST_WEEK = 1356;
    private static final double GPS_FIT_HOURS = 4;
    private static final double UNKNOWN_ACCURACY_M = 8192;
    /** Where each term stands among a record's numbers, for the terms that all systems share. */
    private static final Map<EphemerisTerm, Integer> POSITIONS = Map.ofEntries(
            Map.entry(EphemerisTerm.CLOCK_BIAS_S, 0),
            Map.entry(EphemerisTerm.CLOCK_DRIFT, 1),
            Map.entry(EphemerisTerm.CLOCK_DRIFT_RATE, 2),
            Map.entry(EphemerisTerm.ORBIT_ISSUE, 3),
            Map.entry(EphemerisTerm.CRS_M, 4),
            Map.entry(EphemerisTerm.MEAN_MOTION_DELTA_RAD_S, 5),
            Map.entry(EphemerisTerm.MEAN_ANOMALY_RAD, 6),
            Map.entry(EphemerisTerm.CUC_RAD, 7),
            Map.entry(EphemerisTerm.ECCENTRICITY, 8),
            Map.entry(EphemerisTerm.CUS_RAD, 9),
            Map.entry(EphemerisTerm.SQRT_SEMI_MAJOR_AXIS, 10),
            Map.entry(EphemerisTerm.CIC_RAD, 12),
            Map.entry(EphemerisTerm.NODE_RAD, 13),
            Map.entry(EphemerisTerm.CIS_RAD, 14),
            Map.entry(EphemerisTerm.INCLINATION_RAD, 15),
            Map.entry(EphemerisTerm.CRC_M, 16),
            Map.entry(EphemerisTerm.PERIGEE_RAD, 17),
            Map.entry(EphemerisTerm.NODE_RATE_RAD_S, 18),
            Map.entry(EphemerisTerm.INCLINATION_RATE_RAD_S, 19),
            Map.entry(EphemerisTerm.ACCURACY_M, ACCURACY),
            Map.entry(EphemerisTerm.HEALTH, 24),
            Map.entry(EphemerisTerm.GROUP_DELAY_S, FIRST_GROUP_DELAY));

    private KeplerRecord() {}

    static boolean isFnav(Satellite satellite, List<Double> values) {
        return satellite.constellation() == Constellation.GALILEO
                && (values.get(GALILEO_SOURCES).intValue() & GALILEO_FNAV_BIT) != 0;
    }

    /** Empty for an unhealthy satellite whose numbers make no sense. */
    static Optional<Ephemeris> read(Line line, Satellite satellite, GpsTime writtenClockTime, List<Double> values) {
        Map<EphemerisTerm, Double> terms = new EnumMap<>(EphemerisTerm.class);
        POSITIONS.forEach((term, position) -> terms.put(term, values.get(position)));
        double lastDelay = values.get(FIRST_GROUP_DELAY + 1);
        Constellation system = satellite.constellation();
        boolean fnav = isFnav(satellite, values);
        switch (system) {
            case GPS, QZSS -> terms.put(EphemerisTerm.CLOCK_ISSUE, lastDelay);
            case BEIDOU -> {
                terms.put(EphemerisTerm.OTHER_GROUP_DELAY_S, lastDelay);
                terms.put(EphemerisTerm.CLOCK_ISSUE, values.get(FIRST_GROUP_DELAY + 3));
            }
            case GALILEO -> {
                terms.put(EphemerisTerm.OTHER_GROUP_DELAY_S, values.get(FIRST_GROUP_DELAY));
                terms.put(EphemerisTerm.GROUP_DELAY_S, fnav ? values.get(FIRST_GROUP_DELAY) : lastDelay);
            }
            case GLONASS -> throw new IllegalArgumentException("GLONASS has no Keplerian record");
        }
        KeplerEphemeris ephemeris = new KeplerEphemeris(
                satellite,
                writtenClockTime.nearestWithTow(values.get(ORBIT_TOW)).plusSeconds(system.secondsBehindGps()),
                writtenClockTime.plusSeconds(system.secondsBehindGps()),
                terms);
        double eccentricity = ephemeris.get(EphemerisTerm.ECCENTRICITY);
        if (ephemeris.get(EphemerisTerm.SQRT_SEMI_MAJOR_AXIS) > 2525 && eccentricity >= 0 && eccentricity < 0.5) {
            return Optional.of(ephemeris);
        }
        if (ephemeris.isHealthy()) {
            throw line.error("the record of " + satellite + " does not describe an orbit");
        }
        return Optional.empty();
    }

    /** The numbers of the record. An ephemeris does not keep its L2 flags and fit interval, so those are the usual. */
    static double[] numbers(KeplerEphemeris ephemeris, GpsTime sent) {
        double[] values = new double[SENT_TOW + 2];
        POSITIONS.forEach((term, position) -> values[position] = ephemeris.get(term));
        Constellation system = ephemeris.satellite().constellation();
        GpsTime orbitTime = ephemeris.orbitTime().plusSeconds(-system.secondsBehindGps());
        values[ORBIT_TOW] = orbitTime.towS();
        values[WEEK] = orbitTime.week() - (system == Constellation.BEIDOU ? BEIDOU_FIRST_WEEK : 0);
        values[SENT_TOW] = Math.floor(orbitTime.towS() + sent.secondsSince(ephemeris.orbitTime()));
        if (system != Constellation.GALILEO && values[ACCURACY] < 0) {
            values[ACCURACY] = UNKNOWN_ACCURACY_M;
        }
        switch (system) {
            case GPS, QZSS -> {
                values[L2_CODES] = system == Constellation.GPS ? 1 : 2;
                values[FIRST_GROUP_DELAY + 1] = ephemeris.get(EphemerisTerm.CLOCK_ISSUE);
                values[SENT_TOW + 1] = system == Constellation.GPS ? GPS_FIT_HOURS : 0;
            }
            case BEIDOU -> {
                values[FIRST_GROUP_DELAY + 1] = ephemeris.get(EphemerisTerm.OTHER_GROUP_DELAY_S);
                values[SENT_TOW + 1] = ephemeris.get(EphemerisTerm.CLOCK_ISSUE);
            }
            case GALILEO -> {
                values[GALILEO_SOURCES] = GALILEO_INAV_SOURCES;
                values[FIRST_GROUP_DELAY] = ephemeris.get(EphemerisTerm.OTHER_GROUP_DELAY_S);
                values[FIRST_GROUP_DELAY + 1] = ephemeris.get(EphemerisTerm.GROUP_DELAY_S);
            }
            case GLONASS -> throw new IllegalArgumentException("GLONASS has no Keplerian record");
        }
        return values;
    }
}
