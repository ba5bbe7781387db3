package io.navrig.simulate;

import io.navrig.core.geo.Vec3;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A row of facades on each side of the vehicle, parallel to its heading. One on the satellite's side may hide it, and
 * one on the other side may mirror it. The same seed puts the same building at the same distance along the route.
 */
final class Street {
    private static final double RATE_STEP_S = 1e-3;
    private static final int LEFT = -1;
    private static final int RIGHT = 1;

    private final Environment plan;
    private final long seed;
    private final boolean reflecting;

    /** The vehicle's axes and its place along the street, now and a moment later. */
    record Pose(Axes now, Axes soon) {
        static Pose of(DoubleFunction<Antenna> antennaAfter) {
            return new Pose(Axes.of(antennaAfter.apply(0)), Axes.of(antennaAfter.apply(RATE_STEP_S)));
        }
    }

    record Axes(double sin, double cos, double travelledM) {
        static Axes of(Antenna antenna) {
            return new Axes(Math.sin(antenna.headingRad()), Math.cos(antenna.headingRad()), antenna.travelledM());
        }

        double ahead(Vec3 enu) {
            return enu.x() * sin + enu.y() * cos;
        }

        double right(Vec3 enu) {
            return enu.x() * cos - enu.y() * sin;
        }
    }

    /**
     * @param facade tells one reflecting building from another
     * @param excessM how much longer its path is than the direct one
     */
    record Echo(long facade, double excessM, double excessRateMps, double lossDb) {}

    /** What reaches the antenna of one satellite. */
    record Paths(boolean direct, @Nullable Echo echo) {
        static final Paths CLEAR = new Paths(true, null);
    }

    Street(Environment plan, long seed, boolean reflecting) {
        this.plan = plan;
        this.seed = seed;
        this.reflecting = reflecting && Double.isFinite(plan.reflectionLossDb());
    }

    boolean hasBuildings() {
        return plan.leftHeightM() > 0 || plan.rightHeightM() > 0;
    }

    /** @param turningEnu how the direction to the satellite changes in a second */
    Paths trace(Pose pose, Vec3 towardsEnu, Vec3 turningEnu) {
        Axes now = pose.now();
        double right = now.right(towardsEnu);
        if (Math.abs(right) < 1e-6) {
            return Paths.CLEAR;
        }
        int near = right > 0 ? RIGHT : LEFT;
        int far = -near;
        boolean direct = !meets(near, distanceM(near), now, towardsEnu);
        // Unfolded in the mirror, the echo's path is straight: to the far side, then across the whole street.
        if (!reflecting
                || !meets(far, distanceM(far), now, towardsEnu)
                || meets(near, distanceM(far) + plan.streetWidthM(), now, towardsEnu)) {
            return direct ? Paths.CLEAR : new Paths(false, null);
        }
        long lot = (long) Math.floor(lots(distanceM(far), now, towardsEnu));
        double excessM = excessM(far, lot, now, towardsEnu);
        double soonM = excessM(far, lot, pose.soon(), towardsEnu.plus(turningEnu.times(RATE_STEP_S)));
        return new Paths(
                direct, new Echo(facade(far, lot), excessM, (soonM - excessM) / RATE_STEP_S, plan.reflectionLossDb()));
    }

    private double distanceM(int side) {
        return plan.streetWidthM() / 2 - side * plan.rightOfCentreM();
    }

    /** Whether a ray is below the side's roof once it has come so far across the street. */
    private boolean meets(int side, double acrossM, Axes axes, Vec3 towardsEnu) {
        long lot = (long) Math.floor(lots(acrossM, axes, towardsEnu));
        double rayM = plan.antennaHeightM() + acrossM * towardsEnu.z() / Math.abs(axes.right(towardsEnu));
        double roofM = (side == RIGHT ? plan.rightHeightM() : plan.leftHeightM())
                * (1 + plan.heightSpread() * (2 * draw(side, lot, 0) - 1));
        return rayM < roofM && draw(side, lot, 1) >= plan.gaps();
    }

    /** How many lots along the street that ray then is. The drive starts at the middle of one. */
    private double lots(double acrossM, Axes axes, Vec3 towardsEnu) {
        double alongM = axes.travelledM() + acrossM * axes.ahead(towardsEnu) / Math.abs(axes.right(towardsEnu));
        return alongM / plan.buildingLengthM() + 0.5;
    }

    /** Each end of a facade has its own setback, so the echo of a passing building has a Doppler of its own. */
    private double excessM(int side, long lot, Axes axes, Vec3 towardsEnu) {
        double share = lots(distanceM(side), axes, towardsEnu) - lot;
        double setbackM = plan.setbackM() * ((1 - share) * draw(side, lot, 2) + share * draw(side, lot, 3));
        return 2 * (distanceM(side) + setbackM) * Math.abs(axes.right(towardsEnu));
    }

    /** Without setbacks, the facades of one side are one mirror. */
    private long facade(int side, long lot) {
        return plan.setbackM() > 0 ? 4 * lot + side : side;
    }

    /** One of a building's four numbers from 0 to 1. */
    private double draw(int side, long lot, int which) {
        return new SplittableRandom(seed + 4 * (4 * lot + side) + which).nextDouble();
    }
}
