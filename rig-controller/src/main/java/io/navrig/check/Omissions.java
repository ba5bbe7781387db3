package io.navrig.check;

import io.navrig.fault.InjectedFault;
import io.navrig.format.PositionReport;
import io.navrig.input.Wording;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Keeps a device from passing by leaving a figure out where it is bad. Coverage alone would allow that in an outage,
 * where no answer is owed. As there, each fault is counted apart too.
 */
final class Omissions implements Judge {
    private final Judge judge;
    private final String figure;
    private final double required;
    private final Predicate<PositionReport> states;
    private final Count whole = new Count("");
    private final Map<InjectedFault, Count> duringFaults = new LinkedHashMap<>();
    private double lastStatedS = Double.NEGATIVE_INFINITY;

    /** The figure is in words, such as "a heading". */
    Omissions(Judge judge, String figure, double required, Predicate<PositionReport> states) {
        this.judge = judge;
        this.figure = figure;
        this.required = required;
        this.states = states;
    }

    @Override
    public void accept(Moment moment) {
        judge.accept(moment);
        if (moment instanceof Moment.Epoch epoch) {
            for (InjectedFault fault : epoch.faults()) {
                duringFaults.computeIfAbsent(fault, _ -> new Count(" during the " + fault.describe()));
            }
        }
        if (moment instanceof Moment.Answer answer && answer.hasPosition() && !answer.superseded()) {
            lastStatedS = states.test(answer.report()) ? answer.timeS() : lastStatedS;
            boolean stated = answer.timeS() - lastStatedS < Coverage.EVIDENCE_LASTS_S;
            whole.add(stated);
            duringFaults.forEach((fault, count) -> {
                if (fault.covers(answer.timeS())) {
                    count.add(stated);
                }
            });
        }
    }

    @Override
    public Finding finish() {
        Finding finding = judge.finish();
        return Stream.concat(Stream.of(whole), duringFaults.values().stream())
                .flatMap(count -> count.shortfall().stream())
                .findFirst()
                .filter(_ -> finding.verdict() != Verdict.FAIL)
                .map(why -> finding.overruled(Verdict.INCONCLUSIVE, why))
                .orElse(finding);
    }

    private final class Count {
        private final String when;
        private long positions;
        private long without;

        Count(String when) {
            this.when = when;
        }

        void add(boolean stated) {
            positions++;
            without += stated ? 0 : 1;
        }

        Optional<String> shortfall() {
            return positions - without >= required * positions
                    ? Optional.empty()
                    : Optional.of(without + " of the device's " + positions + " positions" + when + " came without "
                            + figure + ", and " + Coverage.KEY + " is " + Wording.percent(required));
        }
    }
}
