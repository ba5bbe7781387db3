package io.navrig.core.planar;

import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.Vec3;
import io.navrig.core.monitor.Snapshot;

/** Holds a filter's position or velocity to what each epoch gives by itself, and notices when they stay apart. */
final class Watchdog {
    /** Of a difference on two axes. */
    private static final double APART_CHI_SQUARE = 30;

    /** With fewer satellites to spare, a faulty one can pass for a lost filter, so it waits longer. */
    private static final int CONVINCING_SPARE = 3;

    private static final double UNCONVINCING_PACE = 0.2;

    /** Satellites that disagree among themselves err together, too, so they must be further off to count. */
    private static final double MOST_CAUTION = 10;

    /** One epoch after a gap is not proof enough. */
    private static final double MAX_STEP_S = 1;

    private final double patienceS;
    private double doubtS;
    private Vec3 apartEnu = Vec3.ZERO;

    Watchdog(double patienceS) {
        this.patienceS = patienceS;
    }

    /** The fit is to the filter's innovations, so its offset is how far the two are apart. */
    void watch(Snapshot fit, LevelCovariance own, boolean couldBeReflections, double elapsedS) {
        LevelCovariance both = own.plus(fit.covariance().times(Math.max(1, fit.misfit())));
        double chiSquare = both.chiSquare(fit.offsetEnu());
        boolean apart = chiSquare > APART_CHI_SQUARE * Math.clamp(fit.misfit() / 2, 1, MOST_CAUTION);
        double stepS = Math.min(elapsedS, MAX_STEP_S)
                * (couldBeReflections || fit.spare() < CONVINCING_SPARE ? UNCONVINCING_PACE : 1);
        doubtS = Math.max(0, doubtS + (apart ? stepS : -Math.min(elapsedS, MAX_STEP_S)));
        apartEnu = chiSquare > APART_CHI_SQUARE ? fit.offsetEnu() : Vec3.ZERO;
    }

    boolean barks() {
        return doubtS > patienceS;
    }

    /** How far apart they were when last compared; zero if they agreed. */
    Vec3 apartEnu() {
        return apartEnu;
    }

    void calm() {
        doubtS = 0;
        apartEnu = Vec3.ZERO;
    }
}
