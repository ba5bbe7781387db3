package io.navrig.core.gnss;

/**
 * What one echo does to a half-chip early-minus-late code loop and a phase loop that track the direct signal. The
 * correlation peak is an ideal triangle.
 *
 * @param codeM how much longer the code range reads
 * @param phaseRad how much later the carrier reads
 * @param gain the amplitude at the prompt correlator, against that of the direct signal alone
 */
public record EchoTracking(double codeM, double phaseRad, double gain) {
    /** The length of one chip of the C/A code. */
    public static final double CA_CHIP_M = Signal.LIGHT_SPEED_MPS / 1.023e6;

    private static final double HALF_SPACING_CHIPS = 0.25;
    private static final int HALVINGS = 32;

    /**
     * What the loops settle on.
     *
     * @param amplitude the echo's against the direct signal's, below one
     * @param lagRad how far the echo's carrier is behind the direct one
     */
    public static EchoTracking of(double delayM, double amplitude, double lagRad, double chipM) {
        double delayChips = delayM / chipM;
        double inPhase = amplitude * Math.cos(lagRad);
        double quadrature = amplitude * Math.sin(lagRad);
        double early = -HALF_SPACING_CHIPS;
        double late = HALF_SPACING_CHIPS;
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = (early + late) / 2;
            if (power(middle + HALF_SPACING_CHIPS, delayChips, inPhase, quadrature)
                    > power(middle - HALF_SPACING_CHIPS, delayChips, inPhase, quadrature)) {
                early = middle;
            } else {
                late = middle;
            }
        }
        double echo = peak(early - delayChips);
        return new EchoTracking(
                early * chipM,
                Math.atan2(quadrature * echo, peak(early) + inPhase * echo),
                Math.sqrt(power(early, delayChips, inPhase, quadrature)));
    }

    private static double power(double lagChips, double delayChips, double inPhase, double quadrature) {
        double echo = peak(lagChips - delayChips);
        double real = peak(lagChips) + inPhase * echo;
        return real * real + quadrature * echo * quadrature * echo;
    }

    private static double peak(double lagChips) {
        return Math.max(0, 1 - Math.abs(lagChips));
    }
}
