package io.navrig.simulate;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import io.navrig.input.Yaml;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Three gyros and three accelerometers on the vehicle's axes. A reading is of one instant. */
record Imu(double rateHz, Vec3 armFrdM, Triad gyros, Triad accelerometers) implements Sensor.Model {
    private static final String GRADES_FILE = "imu-grades.yaml";
    private static final Map<String, Setting> GRADES =
            Map.copyOf(Yaml.parse(Path.of(GRADES_FILE), TextFile.resource(Imu.class, GRADES_FILE))
                    .entries());

    /** From the name of a grade, or a mapping that may change its figures. */
    static Imu read(Setting imu, Vec3 armFrdM) {
        if (!imu.isMapping()) {
            Setting grade = imu.choice("grade", GRADES);
            return of(grade, grade, 100, armFrdM);
        }
        imu.allow("grade", "rate", "gyro", "accelerometer");
        return of(
                imu,
                imu.get("grade", "consumer").choice("grade", GRADES),
                imu.get("rate", "100Hz").quantity(Dimension.FREQUENCY, "10Hz", "1000Hz"),
                armFrdM);
    }

    private static Imu of(Setting given, Setting grade, double rateHz, Vec3 armFrdM) {
        Function<Triad.Kind, Triad> triad = kind -> {
            Setting figures = grade.get(Wording.label(kind));
            return Triad.read(given.find(Wording.label(kind)).orElse(figures), figures, kind);
        };
        return new Imu(rateHz, armFrdM, triad.apply(Triad.Kind.GYRO), triad.apply(Triad.Kind.ACCELEROMETER));
    }

    @Override
    public Sensor switchOn(SplittableRandom random, boolean errorFree) {
        if (errorFree) {
            return (time, state, samples) -> samples.accept(state.inertial(time, armFrdM));
        }
        UnaryOperator<Vec3> force = accelerometers.switchOn(random.split(), rateHz);
        UnaryOperator<Vec3> rate = gyros.switchOn(random.split(), rateHz);
        return (time, state, samples) -> {
            ImuSample truth = state.inertial(time, armFrdM);
            samples.accept(new ImuSample(
                    time, force.apply(truth.specificForceFrdMps2()), rate.apply(truth.angularRateFrdRadS())));
        };
    }
}
