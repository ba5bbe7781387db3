package io.navrig.simulate;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;
import io.navrig.setup.ImuFigures;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** Three gyros and three accelerometers on the vehicle's axes. A reading is of one instant. */
record Imu(ImuFigures figures, Vec3 armFrdM) implements Sensor.Model {
    @Override
    public double rateHz() {
        return figures.rateHz();
    }

    @Override
    public Sensor switchOn(SplittableRandom random, boolean errorFree) {
        if (errorFree) {
            return (time, state, samples) -> samples.accept(state.inertial(time, armFrdM));
        }
        UnaryOperator<Vec3> force = Triad.switchOn(figures.accelerometers(), random.split(), rateHz());
        UnaryOperator<Vec3> rate = Triad.switchOn(figures.gyros(), random.split(), rateHz());
        return (time, state, samples) -> {
            ImuSample truth = state.inertial(time, armFrdM);
            samples.accept(new ImuSample(
                    time, force.apply(truth.specificForceFrdMps2()), rate.apply(truth.angularRateFrdRadS())));
        };
    }
}
