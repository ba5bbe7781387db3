package io.navrig.check;

import io.navrig.core.geo.Vec3;
import io.navrig.core.noise.Allan;
import io.navrig.core.sample.ImuSample;
import io.navrig.input.Wording;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;

/** The samples of a device's own IMU, and whatever keeps them from being evidence of its noise. */
final class ImuCapture {
    private static final double MIN_S = 60;

    /** No working axis keeps one value for so long, unless its steps are coarser than its noise. */
    private static final double STUCK_S = 5;

    /** How much longer than the capture the sensor's own clock may make it. */
    private static final double MAX_STRETCH = 1.05;

    private final Allan allan = new Allan();
    private final Set<String> links = new TreeSet<>();
    private final double[] values = new double[6];
    private final double[] sinceS = new double[values.length];
    private OptionalDouble stuckFromS = OptionalDouble.empty();

    void add(String link, double arrivalS, ImuSample sample) {
        Vec3 force = sample.specificForceFrdMps2();
        Vec3 rate = sample.angularRateFrdRadS();
        double[] fresh = {force.x(), force.y(), force.z(), rate.x(), rate.y(), rate.z()};
        for (int axis = 0; axis < fresh.length; axis++) {
            if (links.isEmpty() || fresh[axis] != values[axis]) {
                values[axis] = fresh[axis];
                sinceS[axis] = arrivalS;
            } else if (arrivalS - sinceS[axis] > STUCK_S && stuckFromS.isEmpty()) {
                stuckFromS = OptionalDouble.of(sinceS[axis]);
            }
        }
        links.add(link);
        allan.add(sample);
    }

    Allan allan() {
        return allan;
    }

    /** By the sensor's clock, without the gaps. */
    double seconds() {
        return allan.count() < 2 ? 0 : allan.count() * allan.intervalS();
    }

    /** The window is how long the check applied. */
    Optional<String> flaw(double windowS, double minCoverage) {
        if (links.isEmpty()) {
            return Optional.of("no IMU sample was received while this check applied");
        }
        if (links.size() > 1) {
            return Optional.of(
                    "IMU samples came on several links, " + Wording.list(links) + "; choose one with 'link'");
        }
        if (!(seconds() >= Math.max(minCoverage * MIN_S, minCoverage * windowS)) || windowS < MIN_S) {
            return Optional.of("there are samples for " + Wording.seconds(seconds()) + " of " + Wording.seconds(windowS)
                    + "; it takes " + Wording.seconds(MIN_S) + ", and " + Coverage.KEY + " is "
                    + Wording.percent(minCoverage));
        }
        if (seconds() > MAX_STRETCH * windowS) {
            return Optional.of("the IMU's time stamps span " + Wording.seconds(seconds()) + ", but the capture took "
                    + Wording.seconds(windowS));
        }
        if (stuckFromS.isPresent()) {
            return Optional.of("from " + Wording.seconds(stuckFromS.getAsDouble()) + " an axis kept one value for over "
                    + Wording.seconds(STUCK_S) + ", so it shows no noise to measure");
        }
        if (!allan.readsGravity()) {
            return Optional.of("the accelerometers read "
                    + Wording.number(allan.meanForceMps2().norm(), 2)
                    + " m/s2 instead of gravity; is their unit right?");
        }
        return allan.wasAtRest() ? Optional.empty() : Optional.of("the IMU was moved or knocked during the capture");
    }
}
