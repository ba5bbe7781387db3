package io.navrig.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Yaml;
import java.nio.file.Path;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A made-up IMU at 20 Hz whose gyros have 0.6 deg/sqrt(h) of white noise, and its accelerometers 100 ug/sqrt(Hz). */
class ImuNoiseCheckTest {
    private static final int RATE_HZ = 20;
    private static final double GYRO_RAD_S = Math.toRadians(0.01) * Math.sqrt(RATE_HZ);
    private static final double FORCE_MPS2 = 9.80665e-4 * Math.sqrt(RATE_HZ);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gyro: { noise: 0.8deg/sqrt(h) }          | 300  | sound   | PASS         | gyro's noise is 0.6
            gyro: { noise: 0.5deg/sqrt(h) }          | 300  | sound   | FAIL         | gyro's noise is 0.6
            gyro: { noise: 0.66deg/sqrt(h) }         | 100  | sound   | INCONCLUSIVE | too short to tell
            accelerometer: { noise: 130ug/sqrt(Hz) } | 300  | sound   | PASS         | accelerometer's noise is 10
            accelerometer: { noise: 130ug/sqrt(Hz) } | 300  | rough   | FAIL         | on the right axis
            gyro: { bias_instability: 30deg/h }      | 900  | sound   | PASS         | bias instability
            gyro: { bias_instability: 1deg/h }       | 900  | sound   | INCONCLUSIVE | too short to tell
            gyro: { bias_instability: 30deg/h }      | 900  | walking | FAIL         | on the down axis
            gyro: { noise: 9deg/sqrt(h) }            | 50   | sound   | INCONCLUSIVE | it takes 60 s
            gyro: { noise: 9deg/sqrt(h) }            | 300  | silent  | INCONCLUSIVE | no IMU sample
            gyro: { noise: 9deg/sqrt(h) }, link: b   | 300  | sound   | INCONCLUSIVE | no IMU sample
            gyro: { noise: 9deg/sqrt(h) }            | 300  | twice   | INCONCLUSIVE | several links
            gyro: { noise: 9deg/sqrt(h) }, link: b   | 300  | twice   | PASS         | gyro's noise
            gyro: { noise: 9deg/sqrt(h) }            | 300  | ends    | INCONCLUSIVE | min_coverage
            gyro: { noise: 9deg/sqrt(h) }            | 300  | nan     | INCONCLUSIVE | min_coverage
            gyro: { noise: 9deg/sqrt(h) }            | 300  | stuck   | INCONCLUSIVE | kept one value
            gyro: { noise: 9deg/sqrt(h) }            | 300  | in-g    | INCONCLUSIVE | instead of gravity
            gyro: { noise: 9deg/sqrt(h) }            | 300  | slow    | INCONCLUSIVE | time stamps span
            gyro: { noise: 9deg/sqrt(h) }            | 300  | turned  | INCONCLUSIVE | moved or knocked
            gyro: { noise: 1deg/sqrt(h) }, from: 210s | 300 | turned  | PASS         | gyro's noise
            """)
    void verdictAndReason(String keys, int durationS, String imu, Verdict verdict, String reason) {
        Judge judge = CheckSpec.readAll(Yaml.parse(Path.of("check"), "{ type: imu-noise, " + keys + " }"))
                .getFirst()
                .start(new Circumstances(true, durationS, Optional.empty()));
        SplittableRandom random = new SplittableRandom(5);
        double walkRadS = 0;
        for (int i = 0; i < durationS * RATE_HZ; i++) {
            walkRadS += "walking".equals(imu) ? 3e-5 * random.nextGaussian() : 0;
            Vec3 rateRadS = gaussians(random).times(GYRO_RAD_S).plus(new Vec3(0, 0, walkRadS));
            feed(judge, imu, (double) i / RATE_HZ, gaussians(random).times(FORCE_MPS2), rateRadS);
        }

        Finding finding = judge.finish();

        assertThat(finding.verdict() + ": " + finding.reason())
                .startsWith(verdict.name())
                .contains(reason);
    }

    private static void feed(Judge judge, String imu, double timeS, Vec3 noiseMps2, Vec3 rateRadS) {
        boolean spell = timeS >= 150 && timeS < 200;
        Vec3 forceMps2 = new Vec3(noiseMps2.x(), noiseMps2.y() * ("rough".equals(imu) ? 2 : 1), noiseMps2.z() - 9.8);
        Vec3 stated = switch (spell ? imu : "") {
            case "nan" -> new Vec3(Double.NaN, 0, 0);
            case "stuck" -> new Vec3(0, rateRadS.y(), rateRadS.z());
            case "turned" -> rateRadS.plus(new Vec3(0, 0, 0.1));
            default -> rateRadS;
        };
        ImuSample sample = new ImuSample(
                GpsTime.ofWeek(2400, timeS * ("slow".equals(imu) ? 2 : 1)),
                forceMps2.times("in-g".equals(imu) ? 0.102 : 1),
                stated);
        if (!"silent".equals(imu) && !("ends".equals(imu) && timeS > 200)) {
            judge.captured("a", timeS, sample);
        }
        if ("twice".equals(imu)) {
            judge.captured("b", timeS, sample);
        }
    }

    private static Vec3 gaussians(SplittableRandom random) {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }
}
