package io.navrig.evaluate;

import io.navrig.config.Rig;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.device.RadioSpec;
import io.navrig.evidence.RunRecord;
import io.navrig.input.Wording;
import io.navrig.journal.JournalEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Whether one {@code sdr} link got all of its signal out, without a break and in step with the other links. */
final class RadioAudit {
    /** A radio takes up its pace within this time, and how late it is by then is how late it started. */
    private static final long SETTLING_NS = 1_000_000_000;

    private final RadioSpec radio;
    private final long plannedBlocks;
    private final double latenessMaxS;
    private long blocks;
    private long startLagNs;
    private long worstLagNs;
    private long leastMarginNs = Long.MAX_VALUE;
    private long underruns;
    private Optional<String> firstUnderrun = Optional.empty();
    private Optional<String> tooFast = Optional.empty();

    RadioAudit(RadioSpec radio, RunRecord record, Rig rig) {
        this.radio = radio;
        plannedBlocks = record.plannedBlocks();
        latenessMaxS = rig.timing().latenessMaxS();
    }

    void accept(JournalEntry entry) {
        if (entry instanceof JournalEntry.Signal signal && signal.link().equals(radio.name())) {
            worstLagNs = Math.max(worstLagNs, signal.latestNs());
            radio.transmitter().ifPresent(transmitter -> follow(signal, transmitter));
            blocks += signal.blocks();
        } else if (entry instanceof JournalEntry.Underrun said && said.link().equals(radio.name())) {
            underrun("the transmitter of " + radio.label() + " reported an underrun at " + at(said.atNs()) + ": "
                    + Wording.quote(said.text()));
        }
    }

    /** The blocks are counted only if the run went to its end. */
    List<String> shortcomings(boolean completed) {
        List<String> found = new ArrayList<>();
        tooFast.ifPresent(found::add);
        if (startLagNs / 1e9 > latenessMaxS) {
            found.add("the radio of " + radio.label() + " was " + millis(startLagNs)
                    + " behind the other links in its first second, over the lateness_max of "
                    + millis(Math.round(latenessMaxS * 1e9)));
        }
        firstUnderrun.ifPresent(found::add);
        if (completed && blocks != plannedBlocks) {
            found.add(radio.label() + " took only " + Wording.seconds(seconds(blocks)) + " of "
                    + Wording.seconds(seconds(plannedBlocks)) + " of signal");
        }
        return found;
    }

    String note() {
        return radio.transmitter()
                .map(transmitter -> "the rig cannot verify what became of the samples of " + radio.label()
                        + " in the radio: its delay (taken to be " + millis(Math.round(transmitter.delayS() * 1e9))
                        + ", or up to " + millis(Math.round(transmitter.delayToleranceS() * 1e9))
                        + " more), its oscillator's error and its output level"
                        + (transmitter.underrun().isPresent() ? "" : ", or an underrun inside it"))
                .orElse("the device's program read the samples of " + radio.label() + " up to " + millis(worstLagNs)
                        + " late, which counts as its own delay");
    }

    RunResult.RadioTiming summary() {
        return new RunResult.RadioTiming(
                radio.name(),
                RunResult.rounded(seconds(blocks)),
                underruns,
                worstLagNs / 1000,
                leastMarginNs == Long.MAX_VALUE ? null : leastMarginNs / 1000,
                radio.isVirtual());
    }

    private void follow(JournalEntry.Signal signal, RadioSpec.Transmitter transmitter) {
        if (blocks * AntennaEpoch.INTERVAL_NS < SETTLING_NS) {
            startLagNs = Math.max(startLagNs, signal.latestNs());
        } else {
            leastMarginNs = Math.min(leastMarginNs, startLagNs - signal.latestNs());
            if (signal.latestNs() > startLagNs) {
                underrun("the samples of " + radio.label() + " were " + millis(signal.latestNs() - startLagNs)
                        + " late at " + at(signal.plannedNs())
                        + ": the radio may have run dry, or it plays more slowly than its rate");
            }
        }
        if (tooFast.isEmpty() && -signal.earliestNs() / 1e9 > transmitter.bufferS()) {
            tooFast = Optional.of("the transmitter of " + radio.label() + " had read more than its 'buffer' of "
                    + Wording.seconds(transmitter.bufferS()) + " ahead at " + at(signal.plannedNs())
                    + ", so it does not play the samples at their rate");
        }
    }

    private void underrun(String words) {
        underruns++;
        firstUnderrun = firstUnderrun.or(() -> Optional.of(words));
    }

    private static double seconds(long blocks) {
        return blocks * AntennaEpoch.INTERVAL_NS / 1e9;
    }

    private static String at(long timeNs) {
        return Wording.number(Math.max(0, timeNs) / 1e9, 1) + " s";
    }

    private static String millis(long durationNs) {
        return Wording.number(durationNs / 1e6, 1) + " ms";
    }
}
