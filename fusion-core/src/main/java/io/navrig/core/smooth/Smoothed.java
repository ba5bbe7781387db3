package io.navrig.core.smooth;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.time.GpsTime;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalDouble;

/**
 * An epoch of a smoothed track, as the filter's own model has it. {@link Caution} makes an uncertainty of it.
 *
 * @param headingSigmaRad empty if there is no heading, or the filter has no state for it
 * @param unmodelled what the estimator states beyond its filter's covariance, which smoothing cannot take away. Without a
 *     filter, that is all
 * @param surprise the squared length of the step from the forward position to this one, in the forward filter's sigmas
 */
public record Smoothed(
        GpsTime time,
        Geodetic position,
        LevelCovariance covariance,
        LevelCovariance unmodelled,
        OptionalDouble headingRad,
        OptionalDouble headingSigmaRad,
        double surprise) {
    static final int BYTES = Long.BYTES + 12 * Double.BYTES;

    void writeTo(ByteBuffer bytes) {
        bytes.putLong(time.nanosSinceGpsEpoch());
        bytes.putDouble(position.latRad()).putDouble(position.lonRad()).putDouble(position.heightM());
        for (LevelCovariance level : List.of(covariance, unmodelled)) {
            bytes.putDouble(level.eastM2()).putDouble(level.northM2()).putDouble(level.eastNorthM2());
        }
        bytes.putDouble(headingRad.orElse(Double.NaN))
                .putDouble(headingSigmaRad.orElse(Double.NaN))
                .putDouble(surprise);
    }

    static Smoothed readFrom(ByteBuffer bytes) {
        return new Smoothed(
                new GpsTime(bytes.getLong()),
                new Geodetic(bytes.getDouble(), bytes.getDouble(), bytes.getDouble()),
                new LevelCovariance(bytes.getDouble(), bytes.getDouble(), bytes.getDouble()),
                new LevelCovariance(bytes.getDouble(), bytes.getDouble(), bytes.getDouble()),
                known(bytes.getDouble()),
                known(bytes.getDouble()),
                bytes.getDouble());
    }

    private static OptionalDouble known(double value) {
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
