package io.navrig.core.noise;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The overlapping Allan deviation of an IMU at rest, from samples that are fed one at a time. It takes under 1 MB
 * however many there are. Samples count as evenly spaced, and those on either side of a gap as neighbours.
 */
public final class Allan {
    private static final double GRAVITY_MPS2 = 9.80665;

    // Several times what the worst MEMS parts show at rest, and far less than any driving does.
    private static final double REST_FORCE_MPS2 = 0.02;
    private static final double REST_RATE_RAD_S = Math.toRadians(0.5);
    private static final double REST_MEAN_RATE_RAD_S = Math.toRadians(10);

    /** In standard deviations of the step between two clusters. Gaussian noise never gets there. */
    private static final double JOLT_SIGMAS = 8;

    /** A reading that seldom leaves one value makes any step look like a jolt, so a jolt must have some size too. */
    private static final double JOLT_SHARE_OF_REST = 0.5;

    private final List<AllanSums> rates =
            Stream.generate(AllanSums::new).limit(3).toList();
    private final List<AllanSums> forces =
            Stream.generate(AllanSums::new).limit(3).toList();
    private final AllanSpacing spacing = new AllanSpacing();
    private @Nullable GpsTime last;
    private long count;

    /** One that is not finite is left out, and so shows as a gap. */
    public void add(ImuSample sample) {
        if (!Double.isFinite(sample.angularRateFrdRadS().norm()
                + sample.specificForceFrdMps2().norm())) {
            return;
        }
        add(rates, sample.angularRateFrdRadS());
        add(forces, sample.specificForceFrdMps2());
        if (last != null) {
            spacing.add(sample.time().nanosSince(last));
        }
        last = sample.time();
        count++;
    }

    public long count() {
        return count;
    }

    /** NaN with fewer than two samples. */
    public double intervalS() {
        return spacing.intervalS();
    }

    /** The places where samples are missing. */
    public long gaps() {
        return spacing.gaps();
    }

    public double missingS() {
        return spacing.missingS();
    }

    /** Forward, right and down, in rad/s. A curve reaches to a third of the log. */
    public List<AllanCurve> gyros() {
        return curves(rates);
    }

    /** Forward, right and down, in m/s2. */
    public List<AllanCurve> accelerometers() {
        return curves(forces);
    }

    public Vec3 meanRateRadS() {
        return mean(rates);
    }

    public Vec3 meanForceMps2() {
        return mean(forces);
    }

    /** False if it was moved or knocked, as far as it can tell itself: steady motion in a straight line looks like rest. */
    public boolean wasAtRest() {
        return meanRateRadS().norm() < REST_MEAN_RATE_RAD_S
                && gyros().stream().allMatch(curve -> isCalm(curve, REST_RATE_RAD_S))
                && accelerometers().stream().allMatch(curve -> isCalm(curve, REST_FORCE_MPS2));
    }

    /** Whether the accelerometers read gravity to a tenth. If not, their unit is likely wrong. */
    public boolean readsGravity() {
        return Math.abs(meanForceMps2().norm() / GRAVITY_MPS2 - 1) < 0.1;
    }

    private static boolean isCalm(AllanCurve curve, double limit) {
        return curve.at(1)
                .or(() -> curve.points().reversed().stream().findFirst())
                .map(point -> point.deviation() < limit
                        && point.largestStep()
                                < Math.max(JOLT_SIGMAS * Math.sqrt(2) * point.deviation(), JOLT_SHARE_OF_REST * limit))
                .orElse(true);
    }

    private List<AllanCurve> curves(List<AllanSums> triad) {
        double intervalS = intervalS();
        return triad.stream()
                .map(axis -> intervalS > 0 ? axis.curve(intervalS) : new AllanCurve(List.of()))
                .toList();
    }

    private static void add(List<AllanSums> triad, Vec3 reading) {
        triad.get(0).add(reading.x());
        triad.get(1).add(reading.y());
        triad.get(2).add(reading.z());
    }

    private static Vec3 mean(List<AllanSums> triad) {
        return new Vec3(triad.get(0).mean(), triad.get(1).mean(), triad.get(2).mean());
    }
}
