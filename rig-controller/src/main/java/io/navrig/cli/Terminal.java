package io.navrig.cli;

import io.navrig.bench.Operator;
import io.navrig.input.Wording;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Set;
import java.util.function.DoubleConsumer;

/** The streams of one command. On a terminal, progress is one line that is redrawn; in a log, a line now and then. */
final class Terminal implements Operator {
    private static final int BAR_CHARS = 30;
    private static final long REDRAW_NS = 200_000_000;
    private static final long LOG_LINE_NS = 5_000_000_000L;

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean interactive;
    private final Interruption interruption;
    private final Set<String> notices = new HashSet<>();
    private long nextProgressNs = System.nanoTime();
    private boolean barShown;
    private String activity = "playing";

    Terminal(PrintWriter out, PrintWriter err, boolean interactive, Interruption interruption) {
        this.out = out;
        this.err = err;
        this.interactive = interactive;
        this.interruption = interruption;
    }

    PrintWriter out() {
        return out;
    }

    PrintWriter err() {
        return err;
    }

    void print(String data) {
        clearBar();
        out.print(data);
        out.flush();
    }

    void say(String message) {
        clearBar();
        err.println(Wording.printable(message));
        err.flush();
    }

    /** Each notice is shown once. */
    @Override
    public void notice(String message) {
        if (notices.add(message)) {
            say("note: " + message);
        }
    }

    @Override
    public void progress(double doneS, double totalS) {
        show(activity, doneS, totalS);
    }

    @Override
    public void truthProgress(double doneS, double totalS) {
        show("estimating the truth", doneS, totalS);
    }

    /** Names what the progress is of. */
    Terminal doing(String what) {
        activity = what;
        return this;
    }

    /** Progress that stays out of sight unless the evaluation turns out to be long. */
    DoubleConsumer evaluationProgress(double totalS) {
        nextProgressNs = System.nanoTime() + (interactive ? REDRAW_NS : LOG_LINE_NS);
        return doneS -> show("evaluating", Math.clamp(doneS, 0, totalS), totalS);
    }

    private void show(String activity, double doneS, double totalS) {
        long nowNs = System.nanoTime();
        if (nowNs - nextProgressNs < 0) {
            return;
        }
        nextProgressNs = nowNs + (interactive ? REDRAW_NS : LOG_LINE_NS);
        String figures = Wording.number(Math.floor(doneS), 0) + " of " + Wording.number(totalS, 0) + " s";
        if (interactive) {
            int filled = (int) (BAR_CHARS * doneS / Math.max(totalS, 1));
            err.print("\r\033[K" + activity + " [" + "#".repeat(filled) + ".".repeat(BAR_CHARS - filled) + "] "
                    + figures);
            err.flush();
            barShown = true;
        } else {
            say(activity + ": " + figures);
        }
    }

    @Override
    public void runIsStarting() {
        interruption.defer();
    }

    @Override
    public boolean wantsToStop() {
        return interruption.requested();
    }

    private void clearBar() {
        if (barShown) {
            err.print("\r\033[K");
            err.flush();
            barShown = false;
        }
    }
}
