package io.navrig.core.precise;

import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Satellite;
import java.util.Set;

/**
 * Round figures for the ionosphere-free phase centre of a system's commonest satellites, where no calibration is given.
 * Most of an error along z is the same all over the Earth, and passes for a bias.
 */
public final class NominalAntennas {
    private static final Set<Integer> GALILEO_IOV = Set.of(11, 12, 19, 20);
    private static final int FIRST_BEIDOU_3 = 19;

    private NominalAntennas() {}

    public static PhaseCentre of(Satellite satellite) {
        int number = satellite.number();
        return PhaseCentre.at(
                switch (satellite.constellation()) {
                    case GPS -> new Vec3(0.15, 0, 1.3);
                    case GALILEO ->
                        GALILEO_IOV.contains(number) ? new Vec3(-0.17, 0.03, 0.95) : new Vec3(0.12, -0.01, 0.9);
                    case GLONASS -> new Vec3(-0.545, 0, 2.4);
                    case BEIDOU -> number < FIRST_BEIDOU_3 ? new Vec3(0.58, 0, 2.5) : new Vec3(-0.1, 0, 1.3);
                    case QZSS -> new Vec3(0, 0, 3.2);
                });
    }
}
