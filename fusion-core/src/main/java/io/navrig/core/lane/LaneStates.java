package io.navrig.core.lane;

/**
 * The states that every lane filter has. The first three place the middle of the rear axle in the track's frame, whose x
 * is east or along the road, with the heading anticlockwise from x.
 */
public final class LaneStates {
    public static final int X = 0;
    public static final int Y = 1;
    public static final int HEADING = 2;
    public static final int GYRO_BIAS = 3;
    /** The true speed is the wheels' times one plus this. */
    public static final int WHEEL_SCALE = 4;
    /** It carries the noise of the wheels from a step into the Doppler update after it, which correlates the two. */
    public static final int SPEED = 5;
    /** Where the states of the GNSS errors begin. */
    public static final int GNSS = 6;

    private LaneStates() {}
}
