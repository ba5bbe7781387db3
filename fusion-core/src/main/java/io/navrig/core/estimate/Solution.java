package io.navrig.core.estimate;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.FixSample;
import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * An estimator's answer for one epoch. The position is the antenna's.
 *
 * @param hplM the horizontal protection level, if the estimator can state one
 * @param alert true when the estimator says that the position must not be relied on
 * @param satellitesUsed zero when dead reckoning
 * @param faultProbabilities that each satellite's range is reflected or otherwise wrong; empty if not estimated
 * @param headingRad where the vehicle points, clockwise from north
 * @param laneAmbiguous true while it cannot tell which of several lanes it is in
 * @param road the one that the position has been matched to
 */
public record Solution(
        GpsTime time,
        Geodetic position,
        Optional<Vec3> velocityEnuMps,
        OptionalDouble hplM,
        boolean alert,
        int satellitesUsed,
        Map<Satellite, Double> faultProbabilities,
        OptionalDouble headingRad,
        Optional<LevelCovariance> covariance,
        boolean laneAmbiguous,
        Optional<OnRoad> road) {
    /** From this probability on, a satellite counts as found faulty. */
    static final double DETECTED = 0.99;

    /** An OpenStreetMap way, and the score of the match to it, from 10 to 100. */
    public record OnRoad(long wayId, double score) {}

    public Solution(
            GpsTime time,
            Geodetic position,
            Optional<Vec3> velocityEnuMps,
            OptionalDouble hplM,
            boolean alert,
            int satellitesUsed) {
        this(time, position, velocityEnuMps, hplM, alert, satellitesUsed, Map.of());
    }

    public Solution(
            GpsTime time,
            Geodetic position,
            Optional<Vec3> velocityEnuMps,
            OptionalDouble hplM,
            boolean alert,
            int satellitesUsed,
            Map<Satellite, Double> faultProbabilities) {
        this(
                time,
                position,
                velocityEnuMps,
                hplM,
                alert,
                satellitesUsed,
                faultProbabilities,
                OptionalDouble.empty(),
                Optional.empty(),
                false,
                Optional.empty());
    }

    public Solution withHeading(double rad) {
        double turnRad = 2 * Math.PI;
        return copy(
                time,
                hplM,
                OptionalDouble.of(rad - turnRad * Math.floor(rad / turnRad)),
                covariance,
                laneAmbiguous,
                road);
    }

    public Solution withCovariance(LevelCovariance level) {
        return copy(time, hplM, headingRad, Optional.of(level), laneAmbiguous, road);
    }

    public Solution withLaneAmbiguous(boolean ambiguous) {
        return copy(time, hplM, headingRad, covariance, ambiguous, road);
    }

    public Solution withRoad(OnRoad matched) {
        return copy(time, hplM, headingRad, covariance, laneAmbiguous, Optional.of(matched));
    }

    public Solution withoutProtectionLevel() {
        return copy(time, OptionalDouble.empty(), headingRad, covariance, laneAmbiguous, road);
    }

    public Solution datedAt(GpsTime other) {
        return copy(other, hplM, headingRad, covariance, laneAmbiguous, road);
    }

    private Solution copy(
            GpsTime at,
            OptionalDouble levelM,
            OptionalDouble heading,
            Optional<LevelCovariance> spread,
            boolean ambiguous,
            Optional<OnRoad> matched) {
        return new Solution(
                at,
                position,
                velocityEnuMps,
                levelM,
                alert,
                satellitesUsed,
                faultProbabilities,
                heading,
                spread,
                ambiguous,
                matched);
    }

    public FixSample asFix() {
        return new FixSample(time, Optional.of(position), velocityEnuMps, covariance);
    }

    public boolean isFinite() {
        return Double.isFinite(position.latRad()
                + position.lonRad()
                + position.heightM()
                + velocityEnuMps.map(Vec3::norm).orElse(0.0)
                + hplM.orElse(0)
                + headingRad.orElse(0)
                + covariance.map(LevelCovariance::majorSigmaM).orElse(0.0));
    }

    /** The satellites that it has found faulty. */
    public List<Satellite> suspects() {
        return faultProbabilities.keySet().stream()
                .filter(satellite -> faultProbabilities.getOrDefault(satellite, 0.0) >= DETECTED)
                .sorted()
                .toList();
    }
}
