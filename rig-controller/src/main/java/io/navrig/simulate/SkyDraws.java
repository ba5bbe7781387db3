package io.navrig.simulate;

import io.navrig.core.gnss.Satellite;
import java.util.SplittableRandom;

/** What a drive's seed settles of its sky. */
record SkyDraws(double ionosphereScale, long streetSeed, long orbitSeed, long receiverSeed) {
    static SkyDraws of(SplittableRandom random) {
        return new SkyDraws(random.nextDouble(0.7, 1.3), random.nextLong(), random.nextLong(), random.nextLong());
    }

    /** Seeds go by name, so that a signal does not depend on which others are simulated. */
    static long name(Satellite satellite) {
        return 100L * satellite.constellation().letter() + satellite.number();
    }

    OrbitError broadcastError(Satellite satellite) {
        return OrbitError.broadcast(satellite.constellation(), new SplittableRandom(orbitSeed + name(satellite)));
    }

    OrbitError productError(Satellite satellite) {
        return OrbitError.precise(new SplittableRandom(orbitSeed - name(satellite)));
    }
}
