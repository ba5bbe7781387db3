package io.navrig.fault;

import io.navrig.core.sample.BusFrame;
import io.navrig.core.sample.Sample;
import io.navrig.input.Setting;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A fault on a sensor's readings, whether they are samples or signals in recorded frames. Only a link knows what a
 * frame holds, so the fault travels with the frame, and the link shows it one reading at a time among NaNs.
 */
abstract class SensorFault implements Fault {
    private final Setting setting;
    private final String readings;

    /** One play of the fault. It returns a sample of another kind as it is. */
    interface Change {
        Sample of(Sample sample, double sinceOnsetS);
    }

    /** @param readings what it acts on, in the plural */
    SensorFault(Setting setting, String readings) {
        this.setting = setting;
        this.readings = readings;
    }

    abstract Change start(Dice dice);

    boolean takesSingleReadings() {
        return true;
    }

    @Override
    public final Effect begin(Sky sky, Dice dice) {
        return new Underway(start(dice));
    }

    /** A record, so that frames with the same faults are equal. */
    private record Pending(Underway fault, double sinceOnsetS) implements UnaryOperator<Sample> {
        @Override
        public Sample apply(Sample reading) {
            Sample faulted = fault.change(reading, sinceOnsetS);
            if (!faulted.equals(reading)) {
                fault.changedInFramesS.putIfAbsent(reading.getClass(), sinceOnsetS);
            }
            return faulted;
        }
    }

    private final class Underway implements Effect {
        private final Change change;
        private final Map<Class<?>, Double> changedInFramesS = new HashMap<>();
        private boolean metFrames;
        private boolean changed;

        Underway(Change change) {
            this.change = change;
        }

        @Override
        public List<Sample> apply(Sample sample, double sinceOnsetS) {
            if (sample instanceof BusFrame frame && takesSingleReadings()) {
                metFrames = true;
                return List.of(frame.withFault(new Pending(this, sinceOnsetS)));
            }
            return List.of(change(sample, sinceOnsetS));
        }

        @Override
        public Map<Class<?>, Double> changedInFramesS() {
            return changedInFramesS;
        }

        @Override
        public void confirm() {
            if (!changed) {
                throw setting.error("this " + setting.get("type").text()
                        + " fault changes nothing: while it lasts the drive has no "
                        + readings + " that it would alter"
                        + (metFrames
                                ? ". It acts on recorded frames only in the signals that a CAN link maps with 'dbc' and 'signals'"
                                : ""));
            }
        }

        private Sample change(Sample sample, double sinceOnsetS) {
            Sample faulted = change.of(sample, sinceOnsetS);
            changed = changed || !faulted.equals(sample);
            return faulted;
        }
    }
}
