package io.navrig.check;

import io.navrig.core.sample.ImuSample;

/** One check at work on one run. Its memory must not grow with the run's length. */
public interface Judge {
    /** An epoch from before the check applies. */
    default void leadUp(Moment.Epoch epoch) {}

    /** An answer from before it applies. */
    default void leadUp(Moment.Answer answer) {}

    /** A sample that a link received from the device's own IMU. These come in the order of their arrival. */
    default void captured(String link, double arrivalS, ImuSample sample) {}

    void accept(Moment moment);

    Finding finish();
}
