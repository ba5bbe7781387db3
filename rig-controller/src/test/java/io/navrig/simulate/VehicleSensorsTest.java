package io.navrig.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.SlamPose;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.Drive;
import io.navrig.input.Setting;
import io.navrig.input.Yaml;
import io.navrig.setup.ImuFigures;
import io.navrig.setup.TriadFigures;
import io.navrig.testing.Fixtures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

class VehicleSensorsTest {
    private static final String CRUISING = Fixtures.AT_REST + ", heading: 90deg, initial_speed: 72km/h, ";
    private static final String STRAIGHT = CRUISING + "manoeuvres: [{ type: straight, length: 1km }], ";

    @Test
    void aGradeHasItsAllanDeviation() {
        List<ImuSample> imu = atRest("imu: { grade: xsens-mti, rate: 10Hz }", 10, 40_000);

        for (double tauS : new double[] {0.1, 1, 10, 100, 300}) {
            Percentage tolerance = withinPercentage(tauS < 50 ? 4 : 20);
            assertThat(allan(
                            imu,
                            each -> Math.toDegrees(each.angularRateFrdRadS().y()),
                            10,
                            tauS))
                    .isCloseTo(expected(0.054, 0.0083, 100, 0, tauS), tolerance);
            assertThat(allan(imu, each -> each.specificForceFrdMps2().z(), 10, tauS))
                    .isCloseTo(expected(9.7e-4, 2.6e-4, 100, 0, tauS), tolerance);
        }
    }

    @Test
    void aDataSheetsFiguresHaveTheirsAtAnyRate() {
        List<ImuSample> imu = atRest(
                "imu: { rate: 200Hz, gyro: { noise: 0.6deg/\u221ah, bias_instability: 360deg/h, correlation_time: 0.5s },"
                        + " accelerometer: { noise: 100ug/sqrt(Hz), bias_walk: 0.003m/s2/sqrt(s), bias_instability: 0mg } }",
                200,
                1000);

        for (double tauS : new double[] {0.005, 0.1, 1, 3}) {
            assertThat(allan(
                            imu,
                            each -> Math.toDegrees(each.angularRateFrdRadS().x()),
                            200,
                            tauS))
                    .isCloseTo(expected(0.01, 0.1, 0.5, 0, tauS), withinPercentage(10));
            assertThat(allan(imu, each -> each.specificForceFrdMps2().x(), 200, tauS))
                    .isCloseTo(expected(9.80665e-4, 0, 1, 0.003, tauS), withinPercentage(10));
        }
    }

    @Test
    void biasAndScaleAreDrawnAnewAtEachStart() {
        Setting figures = Yaml.parse(
                Path.of("imu.yaml"),
                "{ grade: hg1700, accelerometer: { noise: 0ug/sqrt(Hz), turn_on_bias: 0.05m/s2, scale_error: 2% } }");
        TriadFigures triad = ImuFigures.read(figures).accelerometers();
        SplittableRandom random = new SplittableRandom(1);
        List<Vec3> readings = Stream.generate(
                        () -> Triad.switchOn(triad, random, 100).apply(new Vec3(0, 0, 100)))
                .limit(2000)
                .toList();

        assertThat(rms(readings, Vec3::x)).isCloseTo(0.05, withinPercentage(6));
        assertThat(rms(readings, reading -> reading.z() - 100)).isCloseTo(2, withinPercentage(6));
    }

    @Test
    void wheelsHaveTheirScaleErrorsAndTheVehiclesGeometry() {
        WheelSpeeds scaled = Trips.samples(
                        WheelSpeeds.class,
                        Trips.drive(1, STRAIGHT + "wheels: { noise: 0m/s, scale_error: { fl: -1%, rr: 2% } }"))
                .getLast();
        WheelSpeeds turning = Trips.samples(
                        WheelSpeeds.class,
                        Trips.drive(
                                5,
                                CRUISING + "noise: off, vehicle: { wheelbase: 6m, track: 2m },"
                                        + " manoeuvres: [{ type: turn, direction: left, radius: 200m }]"))
                .getLast();

        assertThat(speeds(scaled)).containsExactly(new double[] {19.8, 20, 20, 20.4}, within(1e-9));
        assertThat(speeds(turning))
                .containsExactly(new double[] {Math.hypot(19.9, 0.6), Math.hypot(20.1, 0.6), 19.9, 20.1}, within(1e-9));
    }

    @Test
    void theAntennaMovesAsItsPositionsDo() {
        Vehicle vehicle = new Vehicle(itinerary(Trips.EVERY_MANOEUVRE).plan().play(_ -> {}));
        Vec3 armFrdM = new Vec3(3, -1, -2);
        for (int step = 0; step < 3000; step++) {
            VehicleState state = vehicle.step();
            Antenna antenna = state.antenna(armFrdM);
            Vec3 movedM = new LocalFrame(state.after(-0.002).positionOf(armFrdM))
                    .offsetEnuM(state.after(0.002).positionOf(armFrdM));
            assertThat(movedM.times(250).minus(antenna.velocityEnuMps()).norm()).isLessThan(1e-3);
        }
    }

    @Test
    void eachSensorHasItsRateAndLatencyAndLeavesTheOthersAlone() {
        String plain = STRAIGHT + "imu: { rate: 400Hz }, wheels: { rate: 30Hz }";
        Drive drive = Trips.drive(
                3,
                plain
                        + ", lane_camera: on, slam: on, latency: { gnss: 1ms, imu: 2ms, wheels: 3ms, lane_camera: 4ms, slam: 5ms }");
        List<Sample> samples = Fixtures.samples(drive);

        assertThat(samples).isSortedAccordingTo(Comparator.comparing(Sample::time));
        assertThat(Stream.of(GnssEpoch.class, ImuSample.class, YawRate.class, LaneMarking.class, SlamPose.class)
                        .map(kind -> Fixtures.only(kind, samples))
                        .map(all -> all.size() + " after " + drive.latencyNs(all.getFirst()) / 1_000_000))
                .containsExactly("3 after 1", "1200 after 2", "90 after 3", "60 after 4", "75 after 5");
        assertThat(drive.latencyNs(Fixtures.only(EphemerisUpdate.class, samples).getFirst()))
                .isEqualTo(1_000_000);
        assertThat(samples.stream().filter(each -> !(each instanceof LaneMarking || each instanceof SlamPose)))
                .filteredOn(each -> !(each instanceof EphemerisUpdate))
                .isEqualTo(Fixtures.samples(Trips.drive(3, plain)).stream()
                        .filter(each -> !(each instanceof EphemerisUpdate))
                        .toList());
    }

    @Test
    void markingsStayOnTheRoadThroughALaneChange() {
        Drive drive = Trips.drive(
                7,
                CRUISING + "noise: off, lane_camera: on, lever_arms: { camera: { forward: 3.6m, left: 0.2m } },"
                        + " road: { lane_width: 3m, markings: [double, dashed, solid] },"
                        + " manoeuvres: [{ type: straight, duration: 1s }, { type: lane-change, direction: left }]");
        List<LaneMarking> markings = Trips.samples(LaneMarking.class, drive);
        List<Vec3> truth = Trips.truthEnuM(drive, Trips.TOULOUSE);

        // The road runs east, so each marking is a line at a fixed distance north. This is Tao's equation for point L.
        Map<LaneMarking.Type, Double> northM =
                Map.of(LaneMarking.Type.SOLID, -1.5, LaneMarking.Type.DASHED, 1.5, LaneMarking.Type.DOUBLE, 4.5);
        for (int i = 2; i < markings.size(); i++) {
            LaneMarking marking = markings.get(i);
            Vec3 ahead = truth.get(i / 2 + 1).minus(truth.get(i / 2 - 1));
            double leftRad = Math.atan2(ahead.y(), ahead.x());
            assertThat(truth.get(i / 2).y()
                            + 3.6 * Math.sin(leftRad)
                            + (0.2 - marking.offsetRightM()) * Math.cos(leftRad))
                    .isCloseTo(northM.get(marking.type()), within(0.01));
            assertThat(marking.slope()).isCloseTo(Math.tan(leftRad), within(2e-3));
        }
        assertThat(Stream.of(0, 1, 138, 139).map(i -> markings.get(i).type().name()))
                .containsExactly("DASHED", "SOLID", "DOUBLE", "DASHED");
    }

    @Test
    void markingsBendWithTheRoad() {
        LaneMarking right = Trips.samples(
                        LaneMarking.class,
                        Trips.drive(
                                5,
                                CRUISING + "noise: off, lane_camera: on, lever_arms: { camera: { forward: 4m } },"
                                        + " manoeuvres: [{ type: turn, direction: right, radius: 200m }]"))
                .getLast();

        for (double x : new double[] {0, 10, 20}) {
            assertThat(right.offsetRightM() + x * (right.slope() + x * (right.c2PerM() + x * right.c3PerM2())))
                    .isCloseTo(200 - Math.sqrt(198.25 * 198.25 - (x + 4) * (x + 4)), within(0.005));
        }
    }

    @Test
    void theCameraHasItsNoiseMissesAndWrongTypes() {
        List<LaneMarking> right = Trips.samples(
                        LaneMarking.class,
                        Trips.drive(30, STRAIGHT + "lane_camera: { rate: 100Hz, noise: 0.2m, misses: 20% }"))
                .stream()
                .filter(marking -> marking.side() == LaneMarking.Side.RIGHT && marking.isSeen())
                .toList();

        assertThat(right).hasSizeBetween(2330, 2470);
        assertThat(rms(right, marking -> marking.offsetRightM() - 1.75)).isCloseTo(0.2, withinPercentage(5));
        assertThat(right)
                .filteredOn(marking -> marking.type() != LaneMarking.Type.SOLID)
                .hasSizeBetween(260, 365);
    }

    @Test
    void perfectPosesAreTheCamerasMovesFromWhereItBegan() {
        String arm = "{ forward: 2m, up: 1m }";
        Drive drive = Trips.drive(
                30,
                Fixtures.AT_REST
                        + ", heading: 90deg, noise: off, slam: { rate: 10Hz, scale: 0.02 }, lever_arms: { camera: "
                        + arm + ", antenna: " + arm
                        + " }, manoeuvres: [{ type: straight, length: 50m }, { type: turn, direction: left }]");
        SlamPose last = Trips.samples(SlamPose.class, drive).getLast();
        List<Vec3> truth = Trips.truthEnuM(drive, Trips.TOULOUSE);
        Vec3 enuM = truth.get(299).minus(truth.getFirst());

        assertThat(last.positionInMap()
                        .times(50)
                        .minus(new Vec3(-enuM.y(), -enuM.z(), enuM.x()))
                        .norm())
                .isLessThan(1e-3);
        assertThat(last.cameraToMap().rotate(new Vec3(0, 0, 1)).x())
                .as("looking to the map's left")
                .isCloseTo(-1, within(1e-6));
    }

    @Test
    void posesHaveAnUnknownScaleAndDriftWithTheRootOfTheDistance() {
        Vehicle vehicle = new Vehicle(itinerary("initial_speed: 72km/h, manoeuvres: [{ type: straight, length: 1km }]")
                .plan()
                .play(_ -> {}));
        List<VehicleState> states = Stream.generate(vehicle::step).limit(2001).toList();
        MonocularSlam slam = new MonocularSlam(
                Yaml.parse(Path.of("slam.yaml"), "{ noise: 0m, angle_noise: 0deg, heading_drift: 1deg }"), Vec3.ZERO);
        List<Sample> ends = new ArrayList<>();
        for (int seed = 0; seed < 300; seed++) {
            Sensor sensor = slam.switchOn(new SplittableRandom(seed), false);
            for (int step = 0; step <= 2000; step += 50) {
                sensor.read(new GpsTime(0), states.get(step), step < 2000 ? _ -> {} : ends::add);
            }
        }
        List<SlamPose> poses = Fixtures.only(SlamPose.class, ends);

        assertThat(rms(poses, pose -> Math.toDegrees(2 * pose.cameraToMap().y())))
                .isCloseTo(2, withinPercentage(12));
        DoubleSummaryStatistics scales = poses.stream()
                .mapToDouble(pose -> pose.positionInMap().norm() / 400)
                .summaryStatistics();
        assertThat(scales.getMin()).isCloseTo(0.0079, withinPercentage(5));
        assertThat(scales.getMax()).isCloseTo(0.0316, withinPercentage(5));
    }

    private static Itinerary itinerary(String keys) {
        return Itinerary.read(
                Yaml.parse(Path.of("test.yaml"), "{ " + Fixtures.AT_REST + ", " + keys + " }"), new GpsTime(0), 60);
    }

    private static List<ImuSample> atRest(String key, int rateHz, int durationS) {
        VehicleState state = new Vehicle(itinerary("heading: 0deg").plan().play(_ -> {})).step();
        Sensor imu = new Imu(
                        ImuFigures.read(Yaml.parse(Path.of("test.yaml"), key).get("imu")), Vec3.ZERO)
                .switchOn(new SplittableRandom(1), false);
        List<Sample> samples = new ArrayList<>();
        IntStream.range(0, rateHz * durationS).forEach(_ -> imu.read(new GpsTime(0), state, samples::add));
        return Fixtures.only(ImuSample.class, samples);
    }

    /** Overlapping. */
    private static double allan(List<ImuSample> imu, ToDoubleFunction<ImuSample> axis, int rateHz, double tauS) {
        double[] sums = imu.stream().mapToDouble(axis).toArray();
        Arrays.parallelPrefix(sums, Double::sum);
        int size = (int) Math.round(tauS * rateHz);
        return Math.sqrt(IntStream.range(0, sums.length - 2 * size)
                        .mapToDouble(i -> (sums[i + 2 * size] - 2 * sums[i + size] + sums[i]) / size)
                        .map(change -> change * change)
                        .average()
                        .orElseThrow()
                / 2);
    }

    /** The textbook Allan deviation of white noise, a Gauss-Markov bias and a random walk together. */
    private static double expected(double noise, double instability, double correlationS, double walk, double tauS) {
        double x = tauS / correlationS;
        double markov = 2 * instability * instability / x * (1 - (3 - 4 * Math.exp(-x) + Math.exp(-2 * x)) / (2 * x));
        return Math.sqrt(noise * noise / tauS + markov + walk * walk * tauS / 3);
    }

    private static double[] speeds(WheelSpeeds wheels) {
        return new double[] {wheels.frontLeftMps(), wheels.frontRightMps(), wheels.rearLeftMps(), wheels.rearRightMps()
        };
    }

    private static <T> double rms(List<T> items, ToDoubleFunction<T> figure) {
        return Math.sqrt(items.stream()
                .mapToDouble(figure)
                .map(value -> value * value)
                .average()
                .orElseThrow());
    }
}
