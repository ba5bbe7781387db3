package io.navrig.simulate;

import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Ephemeris;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.SignalPath;
import io.navrig.core.precise.Attitude;
import io.navrig.core.precise.Products;
import io.navrig.core.precise.SunAndMoon;
import io.navrig.core.precise.Tides;
import io.navrig.core.precise.Transmitter;
import io.navrig.core.time.GpsTime;

/** What only precise positioning notices at one instant: the solid tide, the delay in the Earth's gravity, and wind-up. */
record SmallEffects(Vec3 tideEnuM, Vec3 sunEcefM) {
    static SmallEffects at(LocalFrame antenna, GpsTime time) {
        return new SmallEffects(
                Tides.solidEnuM(antenna, time), SunAndMoon.at(time).sunEcefM());
    }

    double delayM(Ephemeris.State state, LocalFrame antenna, SignalPath path) {
        return Transmitter.shapiroM(state.positionEcefM(), antenna.originEcefM()) - tideEnuM.dot(path.towardsEnu());
    }

    double windUpCycles(
            Satellite satellite, Ephemeris.State state, LocalFrame antenna, SignalPath path, double beforeCycles) {
        return Attitude.of(
                        satellite.constellation(),
                        new Products.Orbit(state.positionEcefM(), state.velocityEcefMps(), 0),
                        sunEcefM)
                .windUpCycles(antenna, path.towardsEnu(), beforeCycles);
    }
}
