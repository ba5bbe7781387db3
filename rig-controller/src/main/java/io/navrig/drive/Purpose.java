package io.navrig.drive;

/** What a recording is opened for, which decides what is taken from its files. */
enum Purpose {
    /** All that the files hold, placed as the scenario says. */
    SCENARIO,
    /** Files on a command line, for an estimator that works on satellite measurements. */
    RANGES,
    /** The same for one that takes fixes too. */
    FIXES;

    static final String ON_FIXES = "; fixes alone serve only a loose estimator, such as ins-loose";

    boolean takes(Content content) {
        return switch (content) {
            case OBSERVATIONS, EPHEMERIDES, SENSORS -> true;
            case FIXES -> this != RANGES;
            case FRAMES, BYTES, SIGNAL -> this == SCENARIO;
        };
    }

    /** What a file lacks that gives nothing. */
    String wanted() {
        return switch (this) {
            case SCENARIO -> "epochs, frames or other records with a time";
            case RANGES -> "GNSS measurements or ephemerides, and no sensor readings" + ON_FIXES;
            case FIXES -> "fixes, GNSS measurements, ephemerides or sensor readings";
        };
    }
}
