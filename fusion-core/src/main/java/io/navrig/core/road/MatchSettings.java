package io.navrig.core.road;

/**
 * How a matcher is set. Estimators make one of their tuning with {@code MatchParameters.settings}.
 *
 * @param roadSigmaM how far the vehicle is from the map's centre line
 */
public record MatchSettings(double roadSigmaM, double gateHeadingDeg, double gateTurnDegS, double gateJunctionM) {
    public static final MatchSettings DEFAULT = new MatchSettings(2.5, 12, 3, 15);
}
