package io.navrig.format;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.time.GpsTime;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * What a device said about one instant.
 *
 * @param position empty when it has no fix; the height is NaN when the device did not give an ellipsoidal one
 * @param fromSatellites false for dead reckoning and the like
 * @param alert true when it says that the position must not be relied on
 * @param hplRisk the chance in one epoch that the error exceeds the protection level, where the device states one
 */
public record PositionReport(
        GpsTime time,
        Optional<Geodetic> position,
        boolean fromSatellites,
        OptionalDouble hplM,
        boolean alert,
        OptionalInt satellitesUsed,
        OptionalDouble hplRisk,
        Particulars particulars) {

    public PositionReport(
            GpsTime time,
            Optional<Geodetic> position,
            boolean fromSatellites,
            OptionalDouble hplM,
            boolean alert,
            OptionalInt satellitesUsed) {
        this(time, position, fromSatellites, hplM, alert, satellitesUsed, OptionalDouble.empty(), Particulars.NONE);
    }

    public PositionReport with(Particulars other) {
        return new PositionReport(time, position, fromSatellites, hplM, alert, satellitesUsed, hplRisk, other);
    }
}
