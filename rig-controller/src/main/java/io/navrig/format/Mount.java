package io.navrig.format;

import io.navrig.core.geo.Vec3;

/**
 * What a recording says of its antenna.
 *
 * @param antenna the IGS's name for its type, with the radome; empty if unknown
 * @param eccentricityEnuM from the marker to the antenna's reference point
 */
public record Mount(String antenna, Vec3 eccentricityEnuM) {
    public static final Mount UNKNOWN = new Mount("", Vec3.ZERO);
}
