package io.navrig.benchmark.papers;

import static org.assertj.core.api.Assertions.assertThat;

import io.navrig.core.estimate.Setup;
import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.integrity.Risks;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.IonosphereUpdate;
import io.navrig.core.sample.Observation;
import io.navrig.core.sample.Sample;
import io.navrig.setup.EstimatorSpec;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The inertial systems with their defaults, on simulated drives that end in an outage of 300 m. */
class InertialSystemsTest {
    private static final String CAR = """
                imu: { rate: 50Hz }
                slam: { scale: 0.03, rate: 10Hz }
                lever_arms: { antenna: { up: 1.5m }, imu: { forward: 1.3m, left: 0.2m }, camera: { forward: 1.9m, up: 1.3m } }
            """;
    private static final String BLOCKS = CAR + """
                repeat: 9
                manoeuvres:
                  - { type: stop, duration: 6s }
                  - { type: straight, length: 150m }
                  - { type: turn, direction: left }
                  - { type: straight, length: 100m }
            """;
    private static final int OUTAGE_S = 90;
    private static final int END_S = 125;
    private static final Trial DRIVE = drive(BLOCKS, "");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ins-loose",
                "ins-tight",
                "ins-tight+ukf+zaru-straight",
                "ins-tight+no-wheels",
                "ins-tight+dic",
                "ins-slam+heading",
                "ins-slam+no-wheels+no-nhc",
                "ins-slam+estimated+ukf"
            })
    void theyAlignFromRestAndBridgeTheOutage(String name) {
        assertSound(solve(DRIVE, name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ins-loose", "ins-tight+no-wheels"})
    void theyAlignOnTheMoveWithoutDoppler(String name) {
        Trial cut = DRIVE.withSamples(DRIVE.samples().stream()
                .filter(sample ->
                        sample instanceof EphemerisUpdate || sample instanceof IonosphereUpdate || seconds(sample) > 15)
                .map(InertialSystemsTest::withoutDoppler)
                .toList());

        assertSound(solve(cut, name));
    }

    @Test
    void aCrookedMountingIsEstimated() {
        Trial crooked = turned(new Vec3(0.03, 0.07, -0.09));
        EstimatorSpec trusting = EstimatorSpec.of("ins-tight").with("mounting", "0deg");

        assertSound(solve(crooked, "ins-tight"));
        assertThat(crooked.solve(trusting, Risks.DEFAULT).getLast().horizontalErrorM())
                .isGreaterThan(5);
    }

    /** With its IMU the other way round, the car seems to reverse on wheels that give no sign. */
    @Test
    void aStartInReverseIsRecognised() {
        Trial backwards = turned(new Vec3(0, 0, Math.PI));
        List<Trial.Scored> track = BenAfiaWorld.between(
                solve(new Trial(backwards.start(), Setup.DEFAULT, backwards.samples(), backwards.truth()), "ins-tight"),
                8,
                10);

        assertThat(track)
                .isNotEmpty()
                .allSatisfy(each -> assertThat(Math.toDegrees(BenAfiaWorld.headingErrorRad(each)))
                        .isGreaterThan(170));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ins-tight | imu-bias, axes: gyro_down, bias: 2deg/s",
                "ins-loose | imu-stuck, to: 45s",
                "ins-tight | imu-missing, sensors: [imu, yaw_rate], to: 45s",
                "ins-tight | wheel-lock, to: 45s",
                "ins-tight | clock-step, step: 50m",
                "ins-tight | nlos, satellites: { lowest: 4 }, delay: 40m",
                "ins-tight | sky-mask, below: 60deg, to: 60s",
                "ins-slam+no-wheels+no-nhc | slam-jump, distance: 0.3, turn: 5deg",
                "ins-slam+no-wheels+no-nhc | camera-dropout, to: 50s"
            })
    void theyRecoverFromFaults(String name, String fault) {
        assertSound(solve(drive(BLOCKS, "{ type: " + fault + ", from: 25s }, "), name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ins-loose", "ins-tight"})
    void aGateThatShutsAllOutGivesWayUnderAWiderLevel(String name) {
        List<Trial.Scored> track =
                solve(drive(BLOCKS, "{ type: spoofing, offset: 100m, rate: 0m/s, to: 20s }, "), name);

        assertThat(BenAfiaWorld.between(track, 50, 60)).hasSize(10).allSatisfy(each -> {
            assertThat(each.horizontalErrorM()).isLessThan(4);
            assertThat(each.solution().hplM().orElseThrow()).isGreaterThan(90);
        });
    }

    private static void assertSound(List<Trial.Scored> track) {
        List<Trial.Scored> late = BenAfiaWorld.between(track, OUTAGE_S - 10, END_S);
        assertThat(late).hasSize(END_S - OUTAGE_S + 10).allSatisfy(each -> {
            assertThat(each.horizontalErrorM())
                    .isLessThan(5)
                    .isLessThan(each.solution().hplM().orElseThrow());
            assertThat(Math.toDegrees(BenAfiaWorld.headingErrorRad(each))).isLessThan(1.5);
        });
    }

    private static Trial drive(String keys, String faults) {
        return BenAfiaWorld.trial(END_S, keys, faults + BenAfiaWorld.outage(OUTAGE_S, END_S), 1);
    }

    private static List<Trial.Scored> solve(Trial trial, String name) {
        return trial.solve(EstimatorSpec.of(name), Risks.DEFAULT);
    }

    private static double seconds(Sample sample) {
        return sample.time().secondsSince(DRIVE.start());
    }

    private static Trial turned(Vec3 turnRad) {
        Quaternion turn = Quaternion.about(turnRad);
        return DRIVE.withSamples(DRIVE.samples().stream()
                .map(sample -> sample instanceof ImuSample imu
                        ? new ImuSample(
                                imu.time(),
                                turn.rotate(imu.specificForceFrdMps2()),
                                turn.rotate(imu.angularRateFrdRadS()))
                        : sample)
                .toList());
    }

    private static Sample withoutDoppler(Sample sample) {
        return sample instanceof GnssEpoch epoch
                ? new GnssEpoch(
                        epoch.time(),
                        epoch.observations().stream()
                                .map(each -> new Observation(
                                        each.satellite(),
                                        each.signal(),
                                        each.pseudorangeM(),
                                        Double.NaN,
                                        Double.NaN,
                                        each.cn0DbHz(),
                                        false))
                                .toList())
                : sample;
    }
}
