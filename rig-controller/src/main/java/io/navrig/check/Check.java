package io.navrig.check;

/** A kind of check with its limits. It holds no state, so one can serve many runs. */
interface Check {
    /** The flag says whether the run's times are real ones. */
    Judge start(boolean realClock);
}
