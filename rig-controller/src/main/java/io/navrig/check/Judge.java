package io.navrig.check;

/** One check at work on one run. Its memory must not grow with the run's length. */
public interface Judge {
    /** An epoch from before the check applies. */
    default void leadUp(Moment.Epoch epoch) {}

    void accept(Moment moment);

    Finding finish();
}
