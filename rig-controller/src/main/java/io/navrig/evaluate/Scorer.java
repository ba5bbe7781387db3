package io.navrig.evaluate;

import io.navrig.check.BankOpinion;
import io.navrig.check.Distribution;
import io.navrig.check.Judge;
import io.navrig.check.Moment;
import io.navrig.config.TruthOrigin;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.integrity.Risks;
import io.navrig.core.sample.ImuSample;
import io.navrig.fault.InjectedFault;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Hands each moment of a run to the checks, the plots and the tallies. */
final class Scorer implements Timeline.Listener {
    private final List<Judge> judges;
    private final Traces traces;
    private final boolean hasBank;
    private final Stretch whole = new Stretch();
    private final Map<InjectedFault, Stretch> duringFaults = new LinkedHashMap<>();
    private final List<InjectedFault> faults;
    private final List<Reaction> reactions;
    private final Distribution bankLevelsM = new Distribution();
    private final Distribution truthUncertaintiesM = new Distribution();
    private final Standing standing = new Standing();
    private final Rivals rivals;
    private long bankLevelsExceeded;

    private static final class Stretch {
        final ErrorTally device = new ErrorTally();
        final ErrorTally bank = new ErrorTally();
        long epochs;
    }

    Scorer(List<Judge> judges, List<InjectedFault> faults, boolean hasBank, Rivals rivals, Traces traces) {
        this.rivals = rivals;
        this.hasBank = hasBank;
        this.judges = judges;
        this.faults = faults;
        this.traces = traces;
        reactions = faults.stream().map(Reaction::new).toList();
        faults.forEach(fault -> duringFaults.put(fault, new Stretch()));
    }

    @Override
    public void moment(Moment moment, Optional<Geodetic> truth) {
        judges.forEach(judge -> judge.accept(moment));
        reactions.forEach(reaction -> reaction.accept(moment));
        traces.add(moment, truth);
        rank(moment);
        forStretchesAt(moment.timeS(), stretch -> {
            if (moment instanceof Moment.Epoch) {
                stretch.epochs++;

            } else if (moment instanceof Moment.Answer answer && answer.hasPosition()) {
                stretch.device.add(answer.errorM());
            }
        });
    }

    @Override
    public void bank(double timeS, Geodetic position, BankOpinion opinion) {
        OptionalDouble errorM = opinion.errorM();
        opinion.hplM().ifPresent(levelM -> {
            bankLevelsM.add(levelM);
            bankLevelsExceeded += errorM.orElse(0) > levelM ? 1 : 0;
            traces.add(Traces.Series.BANK_LEVEL, timeS, levelM, Optional.empty());
        });
        traces.add(Traces.Series.BANK_ERROR, timeS, errorM.orElse(Double.NaN), Optional.of(position));
        forStretchesAt(timeS, stretch -> stretch.bank.add(errorM));
    }

    @Override
    public void truth(double uncertaintyM) {
        truthUncertaintiesM.add(uncertaintyM);
    }

    TruthSummary truthSummary(TruthOrigin origin) {
        return TruthSummary.of(origin, truthUncertaintiesM);
    }

    @Override
    public void captured(String link, double arrivalS, ImuSample sample) {
        judges.forEach(judge -> judge.captured(link, arrivalS, sample));
    }

    private void rank(Moment moment) {
        switch (moment) {
            case Moment.Epoch epoch -> {
                standing.epoch(epoch.timeS());
                rivals.all().forEach(rival -> rival.epoch(epoch.timeS()));
            }
            case Moment.Answer answer
            when answer.hasPosition() ->
                standing.position(
                        answer.timeS(),
                        answer.errorM(),
                        answer.report().alert()
                                ? OptionalDouble.empty()
                                : answer.report().hplM());
            case Moment.Answer answer -> standing.noPosition(answer.timeS());
        }
    }

    RunResult.Compared deviceAsCompared() {
        return standing.summary("device", Optional.empty());
    }

    long epochs() {
        return whole.epochs;
    }

    RunResult.Accuracy device() {
        return whole.device.summary();
    }

    RunResult.Accuracy bank() {
        return whole.bank.summary();
    }

    RunResult.BankIntegrity bankIntegrity() {
        return new RunResult.BankIntegrity(
                Risks.DEFAULT.integrity(),
                bankLevelsM.count(),
                RunResult.rounded(bankLevelsM.percentile(50)),
                bankLevelsExceeded);
    }

    List<RunResult.FaultResult> faultResults() {
        return IntStream.range(0, faults.size())
                .mapToObj(i -> {
                    InjectedFault fault = faults.get(i);
                    Reaction reaction = reactions.get(i);
                    Stretch stretch = Objects.requireNonNull(duringFaults.get(fault));
                    return new RunResult.FaultResult(
                            fault.type(),
                            fault.fromS(),
                            fault.toS(),
                            fault.satellites(),
                            stretch.epochs,
                            hasBank ? reaction.detectedAfterS() : null,
                            reaction.reactedAfterS(),
                            reaction.sign(),
                            stretch.device.summary(),
                            stretch.bank.summary());
                })
                .toList();
    }

    private void forStretchesAt(double timeS, Consumer<Stretch> action) {
        action.accept(whole);
        duringFaults.forEach((fault, stretch) -> {
            if (fault.covers(timeS)) {
                action.accept(stretch);
            }
        });
    }
}
