package io.navrig.simulate;

import io.navrig.core.geo.Vec3;
import java.util.SplittableRandom;

/**
 * How far a map has drawn one marking to the right of where it is. It depends on the place alone, so a road that is driven
 * again has the same error, and so has every run: a map is surveyed once.
 */
final class MapError {
    private static final int WAVES = 16;
    private static final double CORRELATION_M = 40;

    private final double amplitudeM;
    private final Vec3[] wavesPerM = new Vec3[WAVES];
    private final double[] phasesRad = new double[WAVES];

    MapError(double sigmaM, int marking) {
        amplitudeM = sigmaM * Math.sqrt(2.0 / WAVES);
        SplittableRandom random = new SplittableRandom(marking);
        for (int i = 0; i < WAVES; i++) {
            wavesPerM[i] = Sensor.gaussians(random, new Vec3(1, 1, 1).times(1 / CORRELATION_M));
            phasesRad[i] = random.nextDouble(2 * Math.PI);
        }
    }

    double rightM(Vec3 ecefM) {
        double sum = 0;
        for (int i = 0; i < WAVES; i++) {
            sum += Math.cos(wavesPerM[i].dot(ecefM) + phasesRad[i]);
        }
        return amplitudeM * sum;
    }
}
