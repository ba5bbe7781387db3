package io.navrig.bench;

/** The person or program that is watching a run. */
public interface Operator {
    void notice(String message);

    void progress(double doneS, double totalS);

    /** The same for an estimator that works out the truth, before the run. */
    default void truthProgress(double doneS, double totalS) {}

    /** From here on an interruption must leave the run time to close its ports and files. */
    void runIsStarting();

    boolean wantsToStop();
}
