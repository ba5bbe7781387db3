package io.navrig.simulate;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Vec3;
import java.util.function.Consumer;

/**
 * Cuts across the road that a vehicle drives, at every metre of it. They follow the middle of the lane in which the drive
 * began, so they are the same wherever the vehicle changes lanes.
 */
final class RoadCuts {
    private static final double SPACING_M = 1;
    /** The road goes on this far before the start and after the end. */
    private static final double OVERRUN_M = 50;

    private static final double STRIDE_M = 0.05;

    private final Consumer<Cut> cuts;
    private double lastTravelledM;
    private double sinceCutM;

    /** The heading is the road's, clockwise from north, and does not wrap. */
    record Cut(Geodetic middle, double headingRad) {
        Geodetic point(double rightM) {
            return PathPoint.moved(middle, new Vec3(Math.cos(headingRad), -Math.sin(headingRad), 0).times(rightM));
        }

        Cut ahead(double byM) {
            return new Cut(
                    PathPoint.moved(middle, new Vec3(Math.sin(headingRad), Math.cos(headingRad), 0).times(byM)),
                    headingRad);
        }
    }

    private RoadCuts(Consumer<Cut> cuts) {
        this.cuts = cuts;
    }

    static void lay(Course.Plan plan, long steps, Consumer<Cut> cuts) {
        Vehicle vehicle = new Vehicle(plan.play(_ -> {}));
        VehicleState state = vehicle.step();
        Cut first = cut(state.position(), state.path());
        for (int i = (int) (OVERRUN_M / SPACING_M); i >= 0; i--) {
            cuts.accept(first.ahead(-i * SPACING_M));
        }
        RoadCuts road = new RoadCuts(cuts);
        for (long step = 0; step < steps; step++) {
            state = vehicle.step();
            road.pass(state.position(), state.path(), state.travelledM());
        }
        Geodetic position = state.position();
        for (int i = 1; i * STRIDE_M <= OVERRUN_M; i++) {
            position = PathPoint.moved(
                    position, state.pathAhead((i - 0.5) * STRIDE_M).forwardEnu().times(STRIDE_M));
            road.pass(position, state.pathAhead(i * STRIDE_M), state.travelledM() + i * STRIDE_M);
        }
    }

    /** A step is shorter than the spacing, even at the top speed. */
    private void pass(Geodetic position, PathPoint path, double travelledM) {
        sinceCutM += (travelledM - lastTravelledM) * Math.cos(path.acrossRad());
        lastTravelledM = travelledM;
        if (sinceCutM >= SPACING_M) {
            sinceCutM -= SPACING_M;
            cuts.accept(cut(position, path).ahead(-sinceCutM));
        }
    }

    private static Cut cut(Geodetic position, PathPoint path) {
        return new Cut(new Cut(position, path.roadHeadingRad()).point(-path.offsetRightM()), path.roadHeadingRad());
    }
}
