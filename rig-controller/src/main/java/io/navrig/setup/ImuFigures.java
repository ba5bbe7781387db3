package io.navrig.setup;

import io.navrig.core.vehicle.ImuNoise;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import io.navrig.input.Yaml;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;

/** An IMU as the key {@code imu} describes it. */
public record ImuFigures(double rateHz, TriadFigures gyros, TriadFigures accelerometers) {
    public static final int MIN_RATE_HZ = 10;
    public static final int MAX_RATE_HZ = 1000;

    private static final String GRADES_FILE = "imu-grades.yaml";
    private static final Map<String, Setting> GRADES =
            Map.copyOf(Yaml.parse(Path.of(GRADES_FILE), TextFile.resource(ImuFigures.class, GRADES_FILE))
                    .entries());

    /** From the name of a grade, or a mapping that may change its figures. */
    public static ImuFigures read(Setting imu) {
        if (!imu.isMapping()) {
            Setting grade = imu.choice("grade", GRADES);
            return of(grade, grade, 100);
        }
        imu.allow("grade", "rate", "gyro", "accelerometer");
        return of(
                imu,
                imu.get("grade", "consumer").choice("grade", GRADES),
                imu.get("rate", "100Hz").quantity(Dimension.FREQUENCY, MIN_RATE_HZ + "Hz", MAX_RATE_HZ + "Hz"));
    }

    /** What a filter is told. */
    public ImuNoise worst() {
        return new ImuNoise(gyros.worst(), accelerometers.worst());
    }

    private static ImuFigures of(Setting given, Setting grade, double rateHz) {
        Function<TriadFigures.Kind, TriadFigures> triad = kind -> {
            Setting figures = grade.get(Wording.label(kind));
            return TriadFigures.read(given.find(Wording.label(kind)).orElse(figures), figures, kind);
        };
        return new ImuFigures(
                rateHz, triad.apply(TriadFigures.Kind.GYRO), triad.apply(TriadFigures.Kind.ACCELEROMETER));
    }
}
