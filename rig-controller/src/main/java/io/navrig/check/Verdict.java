package io.navrig.check;

/** The outcome of a check or of a run. */
public enum Verdict {
    PASS(0),
    FAIL(1),
    /** The evidence supports neither, or the rig was not good enough to judge by. */
    INCONCLUSIVE(3),
    /** The rig broke. */
    ERROR(4);

    private final int exitStatus;

    Verdict(int exitStatus) {
        this.exitStatus = exitStatus;
    }

    public int exitStatus() {
        return exitStatus;
    }
}
