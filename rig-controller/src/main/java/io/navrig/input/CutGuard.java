package io.navrig.input;

/**
 * Tells whether the last value of a file that ends without a line break is whole. It is taken as whole only if it is
 * written as fully as any value above it: with as many decimals or, where there are none, as many characters.
 */
public final class CutGuard {
    private static final int WITH_DECIMALS = 1 << 20;

    private final TextFile text;
    private int fullest;

    public CutGuard(TextFile text) {
        this.text = text;
    }

    /** Give it the last value of every row, if that value is used. */
    public void check(String line, String lastValue) {
        int mark = Math.max(lastValue.lastIndexOf('.'), lastValue.lastIndexOf(','));
        int fullness = mark < 0 ? lastValue.length() : WITH_DECIMALS + lastValue.length() - mark;
        if (!text.lineWasTerminated() && !isClosed(line, lastValue) && fullness < fullest) {
            throw text.error("the last line has no line break, and its last value, " + Wording.quote(lastValue)
                    + ", may be cut; if it is whole, add the line break");
        }
        fullest = Math.max(fullest, fullness);
    }

    private static boolean isClosed(String line, String lastValue) {
        return !lastValue.isEmpty()
                && line.chars().filter(c -> c == '"').count() % 2 == 0
                && (line.endsWith("\"") || line.endsWith(" "));
    }
}
