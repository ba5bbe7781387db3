package io.navrig.simulate;

import java.util.SplittableRandom;

/** A crystal whose rate wanders, steered over hours so that it stays within about a millisecond of GPS time. */
final class ReceiverClock {
    private static final double DRIFT_WALK_MPS_PER_ROOT_S = 0.01;
    private static final double STEERING_TIME_S = 10_000;

    private final SplittableRandom random;
    private final double walk;
    private double biasM;
    private double driftMps;

    ReceiverClock(SplittableRandom random, boolean errorFree) {
        this.random = random;
        walk = errorFree ? 0 : DRIFT_WALK_MPS_PER_ROOT_S;
        biasM = random.nextDouble(-30_000, 30_000);
        driftMps = random.nextDouble(-15, 15);
    }

    /** How far it is ahead, times the speed of light. */
    double biasM() {
        return biasM;
    }

    double driftMps() {
        return driftMps;
    }

    void advance(double seconds) {
        double steeringMps2 = -(biasM / STEERING_TIME_S + driftMps) / STEERING_TIME_S;
        double changeMps = steeringMps2 * seconds + walk * Math.sqrt(seconds) * random.nextGaussian();
        biasM += (driftMps + changeMps / 2) * seconds;
        driftMps += changeMps;
    }
}
