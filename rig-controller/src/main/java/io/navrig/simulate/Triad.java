package io.navrig.simulate;

import io.navrig.core.geo.Vec3;
import io.navrig.setup.TriadFigures;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/** Three gyros or three accelerometers with the errors of their figures. */
final class Triad {
    private Triad() {}

    /** Turns each true value in turn into a reading. */
    static UnaryOperator<Vec3> switchOn(TriadFigures figures, SplittableRandom random, double rateHz) {
        Vec3 noise = figures.noisePerRootHz().times(Math.sqrt(rateHz));
        Vec3 walkStep = figures.walkPerRootS().times(1 / Math.sqrt(rateHz));
        Vec3 kept = each(figures.correlationS(), timeS -> Math.exp(-1 / (rateHz * timeS)));
        Vec3 instabilityStep = product(figures.instability(), each(kept, share -> Math.sqrt(1 - share * share)));
        Vec3 scale = Sensor.gaussians(random, figures.scaleError()).plus(new Vec3(1, 1, 1));
        return new UnaryOperator<>() {
            private Vec3 walked = Sensor.gaussians(random, figures.turnOnBias());
            private Vec3 wandered = Sensor.gaussians(random, figures.instability());

            @Override
            public Vec3 apply(Vec3 truth) {
                Vec3 reading = product(scale, truth).plus(walked).plus(wandered).plus(Sensor.gaussians(random, noise));
                walked = walked.plus(Sensor.gaussians(random, walkStep));
                wandered = product(kept, wandered).plus(Sensor.gaussians(random, instabilityStep));
                return reading;
            }
        };
    }

    private static Vec3 each(Vec3 values, DoubleUnaryOperator function) {
        return new Vec3(
                function.applyAsDouble(values.x()),
                function.applyAsDouble(values.y()),
                function.applyAsDouble(values.z()));
    }

    private static Vec3 product(Vec3 a, Vec3 b) {
        return new Vec3(a.x() * b.x(), a.y() * b.y(), a.z() * b.z());
    }
}
