package io.navrig.simulate;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** One play of a sensor on the vehicle. It is read in order of time. */
interface Sensor {
    void read(GpsTime time, VehicleState state, Consumer<Sample> samples);

    /** A sensor as the scenario sets it up. */
    interface Model {
        double rateHz();

        Sensor switchOn(SplittableRandom random, boolean errorFree);
    }

    static Vec3 gaussians(SplittableRandom random, Vec3 sigmas) {
        return new Vec3(gaussian(random, sigmas.x()), gaussian(random, sigmas.y()), gaussian(random, sigmas.z()));
    }

    private static double gaussian(SplittableRandom random, double sigma) {
        return sigma == 0 ? 0 : sigma * random.nextGaussian();
    }
}
