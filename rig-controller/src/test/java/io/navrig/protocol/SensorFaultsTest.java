package io.navrig.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.navrig.config.Scenario;
import io.navrig.core.sample.BusFrame;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.SlamPose;
import io.navrig.core.time.GpsTime;
import io.navrig.fault.FaultInjector;
import io.navrig.fault.InjectedFault;
import io.navrig.format.can.CanWire;
import io.navrig.format.can.Slcan;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each sensor fault, measured in what a CAN link carries. */
class SensorFaultsTest {
    private static final String DRIVE = Fixtures.simulated(
            4,
            Fixtures.AT_REST + ", gnss_rate: 1Hz, lane_camera: on, slam: on, initial_speed: 72km/h,"
                    + " manoeuvres: [{ type: turn, direction: left, radius: 200m }]");
    private static final String CYCLIC =
            "messages: { IMU_FORCE: { period: 10ms }, IMU_RATE: { period: 10ms }, CHASSIS: { period: 20ms },"
                    + " LANE_LEFT: { period: 100ms }, SLAM_X: { period: 40ms } }";
    private static final String ECU = CanBench.ECU_DBC + """
            signals: { wheel_speed_rl: WHEELS.RL, wheel_speed_rr: WHEELS.RR, yaw_rate: { signal: Yaw, sign: YawSign } }
            messages: { WHEELS: { counter: COUNTER, checksum: honda }, MOTION: { checksum: none } }
            """;
    private static final List<Sample> SIMULATED =
            Fixtures.samples(Fixtures.scenario(DRIVE).drive());
    private static final GpsTime START = Fixtures.scenario(DRIVE).drive().start();

    @TempDir
    Path folder;

    private List<Sample> drive = SIMULATED;
    private String link = "{}";
    private long seed = 1;
    private List<InjectedFault> log = List.of();
    private List<Sample> clean = List.of();
    private List<Sample> faulted = List.of();

    @Test
    void theBusCarriesMarkingsAndPoses() {
        List<Sample> read = received("");

        for (Class<? extends Sample> kind : List.of(LaneMarking.class, SlamPose.class)) {
            assertThat(Fixtures.only(kind, read))
                    .isNotEmpty()
                    .usingRecursiveComparison()
                    .withEqualsForType(
                            (a, b) -> Math.abs(a - b) < (kind.equals(SlamPose.class) ? 2e-6 : 6e-4), Double.class)
                    .isEqualTo(Fixtures.only(kind, SIMULATED));
        }
    }

    @Test
    void aLayoutWithoutQualitySendsNoMarkingThatWasNotSeen() throws IOException {
        link = CanBench.dbc(folder, "BO_ 16 LINE: 2 X\n SG_ C0 : 0|16@1- (1,0) [0|0] \"cm\" X\n")
                + "signals: { lane_left_offset: { signal: C0, negate: true } }\nmessages: { LINE: { period: 100ms } }";
        inject("type: camera-dropout, blinded: true");

        assertThat(Fixtures.only(LaneMarking.class, faulted))
                .hasSizeBetween(17, 20)
                .allSatisfy(marking -> assertThat(marking.offsetRightM()).isCloseTo(-1.75, within(0.4)));
    }

    @Test
    void imuBias() {
        inject("type: imu-bias, axes: [gyro_down, yaw_rate], bias: 2deg/s");

        assertChange(Quantity.GYRO_DOWN, (_, was) -> was + Math.toRadians(2), 2e-5);
        assertChange(Quantity.YAW_RATE, (_, was) -> was + Math.toRadians(2), 1e-4);
        assertChange(Quantity.GYRO_RIGHT, (_, was) -> was, 0);
        assertThat(log)
                .singleElement()
                .extracting(InjectedFault::fromS, InjectedFault::toS)
                .containsExactly(1.0, 3.0);
    }

    @Test
    void imuDrift() {
        inject("type: imu-drift, axes: accel, rate: 6m/s2/min");

        assertChange(Quantity.ACCEL_RIGHT, (sinceS, was) -> was + 0.1 * sinceS, 2e-4);
    }

    @Test
    void imuStuck() {
        inject("type: imu-stuck");
        double first = values(clean, Quantity.ACCEL_DOWN).get(1.0);
        assertChange(Quantity.ACCEL_DOWN, (_, _) -> first, 0);

        inject("type: imu-stuck, axes: gyro, value: 0");
        assertChange(Quantity.GYRO_DOWN, (_, _) -> 0, 0);
    }

    @Test
    void imuSaturated() {
        inject("type: imu-saturated, axes: gyro, limit: 0.05rad/s");

        assertChange(Quantity.GYRO_DOWN, (_, _) -> -0.05, 1e-9);
        assertChange(Quantity.GYRO_RIGHT, (_, was) -> was, 0);
    }

    @Test
    void imuMissingIsNotFilledInByCyclicMessages() {
        link = CYCLIC;
        inject("type: imu-missing");

        assertGap(Quantity.ACCEL_DOWN);
        assertChange(Quantity.YAW_RATE, (_, was) -> was, 0);
    }

    @Test
    void aShareOfTheSamplesGoesMissingByTheSeed() {
        String fault = "type: imu-missing, share: 25%";
        inject(fault);
        List<Sample> first = faulted;
        assertThat(values(first, Quantity.GYRO_DOWN)).hasSizeBetween(330, 370);

        inject(fault);
        assertThat(faulted).isEqualTo(first);
        seed = 2;
        inject(fault);
        assertThat(faulted).isNotEqualTo(first);
    }

    @Test
    void wheelSlip() {
        inject("type: wheel-slip, wheels: rear, slip: 30%");

        assertChange(Quantity.WHEEL_SPEED_RL, (_, was) -> 1.3 * was, 0.15 * 20);
        assertChange(Quantity.WHEEL_SPEED_FL, (_, was) -> was, 0);
        DoubleSummaryStatistics slipping = values(faulted, Quantity.WHEEL_SPEED_RL).subMap(1.0, 3.0).values().stream()
                .mapToDouble(speed -> speed)
                .summaryStatistics();
        assertThat(slipping.getMax() - slipping.getMin()).isGreaterThan(2);
    }

    @Test
    void wheelLockAndScaleCompose() {
        inject("type: wheel-lock, wheels: fr", "type: wheel-scale, wheels: right, error: -3%");

        assertChange(Quantity.WHEEL_SPEED_FR, (_, _) -> 0, 0);
        assertChange(Quantity.WHEEL_SPEED_RR, (_, was) -> 0.97 * was, 0.011);
        assertChange(Quantity.WHEEL_SPEED_RL, (_, was) -> was, 0);
    }

    @Test
    void cameraDropout() {
        link = CYCLIC;
        inject("type: camera-dropout");
        assertGap(Quantity.LANE_LEFT_OFFSET);
        assertGap(Quantity.SLAM_X);

        inject("type: camera-dropout, sensors: lane_left, blinded: true");
        assertChange(Quantity.LANE_LEFT_QUALITY, (_, _) -> 0, 0);
        assertChange(Quantity.LANE_RIGHT_OFFSET, (_, was) -> was, 0);
    }

    @Test
    void wrongLane() {
        inject("type: wrong-lane, direction: left, types: { left: double }");

        assertChange(Quantity.LANE_RIGHT_OFFSET, (_, was) -> was == 0 ? 0 : was - 3.5, 1e-6);
        assertChange(Quantity.LANE_LEFT_TYPE, (_, was) -> was == 0 ? 0 : 3, 0);
    }

    @Test
    void slamJump() {
        inject("type: slam-jump, distance: 0.4, turn: 90deg, scale: 100%");
        List<SlamPose> was = Fixtures.only(SlamPose.class, clean);
        List<SlamPose> is = Fixtures.only(SlamPose.class, faulted);

        assertThat(is.subList(0, 25)).isEqualTo(was.subList(0, 25));
        assertThat(is.subList(75, 100)).isEqualTo(was.subList(75, 100));
        assertThat(is.get(25).positionInMap().minus(was.get(25).positionInMap()).norm())
                .isCloseTo(0.4, within(1e-5));
        assertThat(is.get(74).positionInMap().x() - is.get(25).positionInMap().x())
                .isCloseTo(
                        2
                                * (was.get(74).positionInMap().z()
                                        - was.get(25).positionInMap().z()),
                        within(1e-5));
        assertThat(is.get(50)
                        .cameraToMap()
                        .times(was.get(50).cameraToMap().inverse())
                        .y())
                .isCloseTo(Math.sqrt(0.5), within(1e-5));
    }

    @Test
    void recordedFramesAreChangedThroughTheSignalMapAndStillPassTheirChecksum() {
        link = ECU;
        drive = recordedAsFrames();
        inject("type: wheel-scale, wheels: rl, error: 10%", "type: imu-missing, sensors: yaw_rate");

        assertChange(Quantity.WHEEL_SPEED_RL, (_, was) -> 1.1 * was, 0.01);
        assertChange(Quantity.WHEEL_SPEED_RR, (_, was) -> was, 0);
        assertGap(Quantity.YAW_RATE);
    }

    @Test
    void recordedFramesThatAFaultCannotChangeAreRefused() {
        link = ECU;
        drive = recordedAsFrames();

        assertThatThrownBy(() -> inject("type: wheel-lock, wheels: front"))
                .hasMessageContaining("changes nothing")
                .hasMessageContaining("only in the signals that a CAN link maps");
        link = ECU.replace(", checksum: honda", "");
        assertThatThrownBy(() -> inject("type: wheel-lock")).hasMessageContaining("would leave 'CHECKSUM' stale");
    }

    @Test
    void aRealImuLogTakesFaults() {
        drive = Fixtures.samples(Fixtures.scenario("""
                drive:
                  to: 4s
                  recording:
                    file: 'FILE'
                    start: 2026-03-02T10:00:00Z
                    columns:
                      time: { column: 1, format: unix, unit: s }
                      acceleration: { columns: [2, 3, 4], unit: g }
                      angular_rate: { columns: [5, 6, 7], unit: rad/s }
                      axes: forward-left-up
                """.replace(
                        "FILE",
                        Fixtures.data("drives/ublox-imu-walk/imu_1730_sf.csv").toString()))
                .drive());
        inject("type: imu-bias, axes: accel_forward, bias: 50mg");

        assertChange(Quantity.ACCEL_FORWARD, (_, was) -> was + 0.4903, 2e-4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type: imu-saturated, axes: accel, limit: 2g | changes nothing
            type: imu-bias, axes: imu, bias: 1deg/s | differ in their units
            type: imu-bias, axes: accel, bias: 1deg/s | an acceleration is needed
            type: imu-drift, axes: gyro, rate: 1deg/s | such as 1deg/s/min
            type: slam-jump, distance: 5m | has no metres
            """)
    void aFaultThatWouldMisleadIsRefused(String fault, String cause) {
        assertThatThrownBy(() -> inject(fault)).hasMessageContaining(cause);
    }

    /** Each lasts from 1 s to 3 s. */
    private void inject(String... faults) {
        clean = received("");
        faulted = received(Stream.of(faults)
                .map(fault -> "{ from: 1s, to: 3s, " + fault + " }")
                .collect(Collectors.joining(", ")));
    }

    private List<Sample> received(String faults) {
        Scenario scenario = Fixtures.scenario(DRIVE + "seed: " + seed + "\nfaults: [" + faults + "]");
        FaultInjector injector = scenario.injector();
        Stimulus.Encoder encoder = format().encoder(_ -> {});
        Stimulus.Decoder decoder = format().decoder();
        List<Sample> read = new ArrayList<>();
        for (Sample sample : drive) {
            injector.apply(sample).stream()
                    .flatMap(each -> encoder.encode(each).stream())
                    .forEach(bytes -> decoder.accept(bytes, sample.time(), read::add));
        }
        log = injector.finish(_ -> {});
        return read;
    }

    private List<Sample> recordedAsFrames() {
        Stimulus.Encoder encoder = format().encoder(_ -> {});
        CanWire.Reader reader = new Slcan().reader();
        List<Sample> frames = new ArrayList<>();
        for (Sample sample : SIMULATED) {
            encoder.encode(sample)
                    .forEach(bytes ->
                            reader.accept(bytes, frame -> frames.add(new BusFrame(sample.time(), "can0", frame))));
        }
        return frames;
    }

    private Stimulus format() {
        return VehicleFrames.read(CanBench.link(folder, link), new Slcan());
    }

    /** From the time since the onset and the sound value. Outside the fault nothing may change. */
    private void assertChange(Quantity quantity, DoubleBinaryOperator expected, double tolerance) {
        NavigableMap<Double, Double> was = values(clean, quantity);
        NavigableMap<Double, Double> is = values(faulted, quantity);
        assertThat(is.keySet()).hasSizeGreaterThan(30).isEqualTo(was.keySet());
        was.forEach((timeS, value) -> {
            boolean during = timeS >= 1 && timeS < 3;
            assertThat(is.get(timeS))
                    .as("%s at %s s", quantity, timeS)
                    .isCloseTo(
                            during ? expected.applyAsDouble(timeS - 1, value) : value, within(during ? tolerance : 0));
        });
    }

    private void assertGap(Quantity quantity) {
        NavigableMap<Double, Double> rest = values(clean, quantity);
        assertThat(rest.subMap(1.0, 3.0)).isNotEmpty();
        rest.subMap(1.0, 3.0).clear();
        assertThat(values(faulted, quantity)).isEqualTo(rest);
    }

    private static NavigableMap<Double, Double> values(List<Sample> samples, Quantity quantity) {
        NavigableMap<Double, Double> values = new TreeMap<>();
        for (Sample sample : samples) {
            Optional.ofNullable(Quantity.valuesIn(sample).get(quantity))
                    .ifPresent(value -> values.put(sample.time().secondsSince(START), value));
        }
        return values;
    }
}
