package io.navrig.check;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.gnss.Satellite;
import io.navrig.drive.Lean;
import io.navrig.drive.Pose;
import io.navrig.fault.InjectedFault;
import io.navrig.format.PositionReport;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;

/** What checks see of a run, in order of drive time. An answer comes after the epoch that it answers. */
public sealed interface Moment {
    /** Seconds from the drive's start. */
    double timeS();

    /** As it would be if the device had the benefit of every doubt about the rig's timing. */
    Moment withoutRigDelay();

    /** As it would be if the truth were off by all its uncertainty. */
    Moment leaning(Lean lean);

    /**
     * An epoch as it was sent, of whichever {@link Feed} the device had.
     *
     * @param satellites those whose healthy ephemeris had been sent too
     * @param faults the injected faults that acted on it
     * @param heldS how long after its time it was planned to be sent
     * @param starvedS for how long before it a wire fault left the device without epochs
     * @param awaitsSwitch whether the rig was still switching the power on
     */
    record Epoch(
            double timeS,
            List<Satellite> satellites,
            boolean hasTruth,
            List<InjectedFault> faults,
            BankOpinion bank,
            boolean allowsFix,
            double heldS,
            double starvedS,
            boolean awaitsSwitch)
            implements Moment {
        /** One of measurements, sent on time. */
        public Epoch(
                double timeS,
                List<Satellite> satellites,
                boolean hasTruth,
                List<InjectedFault> faults,
                BankOpinion bank) {
            this(timeS, satellites, hasTruth, faults, bank, areEnough(satellites), 0, 0, false);
        }

        @Override
        public Epoch withoutRigDelay() {
            return awaitsSwitch
                    ? new Epoch(timeS, satellites, hasTruth, faults, bank, false, heldS, starvedS, true)
                    : this;
        }

        @Override
        public Epoch leaning(Lean lean) {
            return new Epoch(
                    timeS, satellites, hasTruth, faults, bank.leaning(lean), allowsFix, heldS, starvedS, awaitsSwitch);
        }

        /** Whether the bank has found one of the fault's satellites faulty, or sees that it has removed them. */
        public boolean reveals(InjectedFault fault) {
            return lacks(fault) || bank.suspects().stream().anyMatch(fault::concerns);
        }

        public boolean lacks(InjectedFault fault) {
            return fault.removesSignals()
                    && satellites.stream().map(Satellite::toString).noneMatch(fault::concerns);
        }

        /** A fix has three coordinates, and a clock for each constellation. */
        public static boolean areEnough(List<Satellite> satellites) {
            return satellites.size()
                    >= 3
                            + Math.max(
                                    1,
                                    satellites.stream()
                                            .map(Satellite::constellation)
                                            .distinct()
                                            .count());
        }
    }

    /**
     * A device's report, at the time that it is dated.
     *
     * @param errorM horizontal; empty without a position or without truth
     * @param delayS how long after its epoch was sent, or else after its date, the report was complete
     * @param rigDelayS how much of that the rig may have caused, by stalling or by keeping the line busy
     * @param answersEpoch whether it is dated at an epoch that had been sent by then
     * @param heldS how long after its time that epoch was planned to be sent, which the delay leaves out
     * @param superseded whether it is of an epoch that was sent again or out of turn, and follows a report that is as
     *     new. It can count against the device, and never for it
     */
    record Answer(
            double timeS,
            PositionReport report,
            Optional<Pose> truth,
            OptionalDouble errorM,
            double delayS,
            double rigDelayS,
            boolean answersEpoch,
            double heldS,
            boolean superseded)
            implements Moment {
        public boolean hasPosition() {
            return report.position().isPresent();
        }

        /** A figure of the position beside the truth, if there are both. */
        public <T> Optional<T> against(BiFunction<Pose, Geodetic, T> figure) {
            return truth.flatMap(pose -> report.position().map(position -> figure.apply(pose, position)));
        }

        @Override
        public Answer leaning(Lean lean) {
            Optional<Pose> leaned = truth.map(pose -> pose.leaning(lean));
            OptionalDouble leanedM = leaned.isPresent() && errorM.isPresent()
                    ? OptionalDouble.of(leaned.get().leanedM(errorM.getAsDouble()))
                    : errorM;
            return new Answer(timeS, report, leaned, leanedM, delayS, rigDelayS, answersEpoch, heldS, superseded);
        }

        @Override
        public Answer withoutRigDelay() {
            return new Answer(
                    timeS, report, truth, errorM, Math.max(0, delayS - rigDelayS), 0, answersEpoch, heldS, superseded);
        }
    }
}
