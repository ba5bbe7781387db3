package io.navrig.core.inertial;

import io.navrig.core.fusion.ReceiverClock;
import io.navrig.core.geo.Vec3;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * Where each block of the error state begins. Those before {@link #WHEEL_SCALE} are what must be added to the strapdown
 * solution and the IMU's calibration, and go back to zero once that is done. The others hold whole values.
 */
public final class States {
    /** East, north and up, as are the next two. */
    public static final int POSITION = 0;

    public static final int VELOCITY = 3;
    public static final int ATTITUDE = 6;

    /** On the IMU's forward, right and down axes, as are the next three. */
    public static final int FORCE_BIAS = 9;

    public static final int RATE_BIAS = 12;
    public static final int FORCE_SCALE = 15;
    public static final int RATE_SCALE = 18;
    public static final int WHEEL_SCALE = 21;

    /** By how many seconds the wheel speeds are older than their stamps. */
    static final int WHEEL_DELAY = 22;

    /** Of the IMU against the vehicle. Its roll changes nothing that is measured. */
    public static final int MOUNT_PITCH = 23;

    public static final int MOUNT_YAW = 24;

    /** How much further ahead of the rear axle the IMU is than its lever arm says. */
    static final int AXLE = 25;

    /** The part of a GNSS position's error that lasts for minutes, in its own sigmas. */
    static final int GNSS_ERROR = 26;

    static final int CLOCK = 29;
    static final int COUNT = CLOCK + ReceiverClock.STATES;

    static final Vec3 X = new Vec3(1, 0, 0);
    static final Vec3 Y = new Vec3(0, 1, 0);
    static final Vec3 Z = new Vec3(0, 0, 1);
    static final List<Vec3> AXES = List.of(X, Y, Z);

    private States() {}

    static Vec3 block(double[] state, int first) {
        return new Vec3(state[first], state[first + 1], state[first + 2]);
    }

    static void add(double[] state, int first, Vec3 vector) {
        state[first] += vector.x();
        state[first + 1] += vector.y();
        state[first + 2] += vector.z();
    }

    /** Adds to three rows of one column. */
    static void add(DMatrixRMaj matrix, int firstRow, int column, Vec3 vector) {
        matrix.add(firstRow, column, vector.x());
        matrix.add(firstRow + 1, column, vector.y());
        matrix.add(firstRow + 2, column, vector.z());
    }

    static void addDiagonal(DMatrixRMaj matrix, int first, double value) {
        for (int i = first; i < first + 3; i++) {
            matrix.add(i, i, value);
        }
    }

    /** Axis by axis. */
    static Vec3 product(Vec3 first, Vec3 second) {
        return new Vec3(first.x() * second.x(), first.y() * second.y(), first.z() * second.z());
    }

    static double squared(double value) {
        return value * value;
    }
}
