package io.navrig.core.inertial;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import java.util.ArrayDeque;
import java.util.Deque;

/** The last moments of the mechanisation, so that an aid can ask where the IMU was when its sensor looked. */
final class Wake {
    private static final double KEPT_S = 1;

    /** A rate is the mean from this long before to this long after, since one reading has too much noise and shaking. */
    private static final double HALF_SPAN_S = 0.04;

    /** Newest first. */
    private final Deque<Step> steps = new ArrayDeque<>();

    private double keptS;

    private record Step(double elapsedS, Vec3 turnRad, Vec3 changeEnuMps) {}

    /** The turn is on the IMU's axes. */
    void add(double elapsedS, Vec3 turnRad, Vec3 changeEnuMps) {
        steps.addFirst(new Step(elapsedS, turnRad, changeEnuMps));
        keptS += elapsedS;
        while (keptS - steps.getLast().elapsedS() > KEPT_S) {
            keptS -= steps.removeLast().elapsedS();
        }
    }

    /** Runs the point back from where it is now, and no further than is kept. */
    Point before(Point now, double ageS) {
        Point then = rewound(now, ageS);
        double laterS = Math.max(0, ageS - HALF_SPAN_S);
        double earlierS = Math.min(keptS, ageS + HALF_SPAN_S);
        Vec3 rateRadS = earlierS <= laterS
                ? now.rateRadS()
                : rewound(now, earlierS)
                        .imuToEnu()
                        .inverse()
                        .times(rewound(now, laterS).imuToEnu())
                        .turnRad()
                        .times(1 / (earlierS - laterS));
        return new Point(then.imuEnuM(), then.imuEnuMps(), then.imuToEnu(), rateRadS, now.armM());
    }

    private Point rewound(Point now, double ageS) {
        Vec3 placeM = now.imuEnuM();
        Vec3 velocityMps = now.imuEnuMps();
        Quaternion imuToEnu = now.imuToEnu();
        double leftS = ageS;
        for (Step step : steps) {
            if (leftS <= 0) {
                break;
            }
            double share = step.elapsedS() > leftS ? leftS / step.elapsedS() : 1;
            Vec3 changeMps = step.changeEnuMps().times(share);
            placeM = placeM.minus(velocityMps.minus(changeMps.times(0.5)).times(share * step.elapsedS()));
            velocityMps = velocityMps.minus(changeMps);
            imuToEnu = imuToEnu.times(Quaternion.about(step.turnRad().times(-share)));
            leftS -= step.elapsedS();
        }
        return new Point(placeM, velocityMps, imuToEnu, now.rateRadS(), now.armM());
    }
}
