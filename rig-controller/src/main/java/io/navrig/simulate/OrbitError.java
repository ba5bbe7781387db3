package io.navrig.simulate;

import io.navrig.core.gnss.Constellation;
import io.navrig.core.time.GpsTime;
import java.util.SplittableRandom;

/**
 * How far a satellite's true orbit and clock are from the broadcast or the precise ones, along the line of sight. It is a sum of slow
 * waves, so that it is smooth enough for a carrier and the same for two receivers.
 */
final class OrbitError {
    private static final double GPS_SIGMA_M = 0.5;
    private static final double GALILEO_SIGMA_M = 0.25;
    private static final double PRECISE_SIGMA_M = 0.005;
    private static final int WAVES = 4;
    private static final double SHORTEST_PERIOD_S = 3600;
    private static final double LONGEST_PERIOD_S = 6 * 3600;

    private final double amplitudeM;
    private final double[] ratesRadS;
    private final double[] phasesRad;

    private OrbitError(double sigmaM, SplittableRandom random) {
        amplitudeM = sigmaM * Math.sqrt(2.0 / WAVES);
        ratesRadS = random.doubles(WAVES, SHORTEST_PERIOD_S, LONGEST_PERIOD_S)
                .map(periodS -> 2 * Math.PI / periodS)
                .toArray();
        phasesRad = random.doubles(WAVES, 0, 2 * Math.PI).toArray();
    }

    static OrbitError broadcast(Constellation system, SplittableRandom random) {
        return new OrbitError(system == Constellation.GALILEO ? GALILEO_SIGMA_M : GPS_SIGMA_M, random);
    }

    static OrbitError precise(SplittableRandom random) {
        return new OrbitError(PRECISE_SIGMA_M, random);
    }

    double metresAt(GpsTime time) {
        double elapsedS = time.nanosSinceGpsEpoch() / 1e9;
        double sum = 0;
        for (int wave = 0; wave < WAVES; wave++) {
            sum += Math.sin(phasesRad[wave] + ratesRadS[wave] * elapsedS);
        }
        return amplitudeM * sum;
    }
}
