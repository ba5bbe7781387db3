package io.navrig.input;

/** A stretch of a drive in seconds from its start, with its beginning and without its end. */
public record Window(double fromS, double toS) {
    /** Receivers tag their epochs a few milliseconds off the second. */
    public static final double TAG_SLACK_S = 0.009;

    /** Reads the optional keys {@code from} and {@code to}. */
    public static Window read(Setting parent) {
        double fromS = parent.find("from").map(Window::seconds).orElse(0.0);
        double toS = parent.find("to").map(Window::seconds).orElse(Double.POSITIVE_INFINITY);
        if (toS <= fromS) {
            throw parent.get("to").error("must be later than 'from', which is " + Wording.seconds(fromS));
        }
        return new Window(fromS, toS);
    }

    public boolean contains(double timeS) {
        return timeS >= fromS && timeS < toS;
    }

    /** Whether it has an end of its own, and that end lies past the drive's. */
    public boolean outlasts(double durationS) {
        return Double.isFinite(toS) && toS > durationS + TAG_SLACK_S;
    }

    /** The parent is the setting that this window was read from. */
    public void requireWithin(double durationS, Setting parent) {
        if (outlasts(durationS) || fromS >= durationS) {
            throw parent.get(outlasts(durationS) ? "to" : "from")
                    .error("lies past the end of the drive, at " + Wording.seconds(durationS));
        }
    }

    private static double seconds(Setting time) {
        // Whole nanoseconds, as sample times are, so that 0.3s and 300ms fall on the same side of a sample.
        return Math.round(time.quantity(Dimension.TIME, "0s", "168h") * 1e9) / 1e9;
    }
}
