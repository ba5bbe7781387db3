package io.navrig.simulate;

import io.navrig.core.geo.Vec3;
import java.util.SplittableRandom;

/**
 * How far a map has drawn one line to the right of where it is. It depends on the place alone, so a road that is driven
 * again has the same error, and so has every run: a map is surveyed once.
 */
final class MapError {
    private static final int WAVES = 16;

    private final double amplitudeM;
    private final Vec3[] wavesPerM = new Vec3[WAVES];
    private final double[] phasesRad = new double[WAVES];

    MapError(double sigmaM, double correlationM, int line) {
        amplitudeM = sigmaM * Math.sqrt(2.0 / WAVES);
        SplittableRandom random = new SplittableRandom(line);
        for (int i = 0; i < WAVES; i++) {
            wavesPerM[i] = Sensor.gaussians(random, new Vec3(1, 1, 1).times(1 / correlationM));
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
