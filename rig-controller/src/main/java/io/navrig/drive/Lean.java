package io.navrig.drive;

/** Whose side a truth's uncertainty is put on. */
public enum Lean {
    NEITHER(0),
    AGAINST_DEVICE(1),
    FOR_DEVICE(-1);

    private final int sign;

    Lean(int sign) {
        this.sign = sign;
    }

    /** What becomes of the size of an error that is uncertain by so much. */
    public double error(double size, double uncertainty) {
        return Math.max(0, size + sign * uncertainty);
    }

    /** The same for a figure of which more is better for the device. */
    public double merit(double size, double uncertainty) {
        return error(size, -uncertainty);
    }
}
