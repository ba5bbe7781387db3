package io.navrig.simulate;

import java.util.Arrays;

/**
 * A car on a course. Every sensor is worked out from its one motion, so they agree with one another. Its speed is the
 * running mean of the course's, which keeps distances and limits and makes the acceleration continuous.
 */
final class Vehicle {
    static final int STEPS_PER_S = 100;
    static final double STEP_S = 1.0 / STEPS_PER_S;
    static final double ROUNDING_S = 0.5;

    private final Course course;
    /** A ring of the course's speeds over the rounding time. */
    private final double[] plannedMps = new double[(int) Math.round(ROUNDING_S * STEPS_PER_S)];

    private int oldest;
    private int stepsPlannedAtRest;
    private VehicleState state;
    private double nextAccelerationMps2;

    Vehicle(Course course) {
        this.course = course;
        Arrays.fill(plannedMps, course.initialSpeedMps());
        nextAccelerationMps2 = plan();
        state = new VehicleState(course, course.start(), 0, course.initialSpeedMps(), 0, nextAccelerationMps2 / STEP_S);
    }

    /** The state now. The next call is one step later. */
    VehicleState step() {
        VehicleState now = state;
        // Rounding errors must not leave a standing vehicle creeping.
        double speedMps = stepsPlannedAtRest > plannedMps.length ? 0 : now.speedAfterMps(STEP_S);
        double accelerationMps2 = nextAccelerationMps2;
        nextAccelerationMps2 = plan();
        state = now.after(STEP_S, speedMps, accelerationMps2, (nextAccelerationMps2 - accelerationMps2) / STEP_S);
        return now;
    }

    /** Takes in the course's next speed, and returns the acceleration at that step. */
    private double plan() {
        double speedMps = course.nextSpeedMps();
        double accelerationMps2 = (speedMps - plannedMps[oldest]) / ROUNDING_S;
        plannedMps[oldest] = speedMps;
        oldest = (oldest + 1) % plannedMps.length;
        stepsPlannedAtRest = speedMps == 0 ? stepsPlannedAtRest + 1 : 0;
        return accelerationMps2;
    }
}
