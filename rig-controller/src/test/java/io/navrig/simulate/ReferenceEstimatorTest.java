package io.navrig.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.config.Scenario;
import io.navrig.core.catalog.Estimators;
import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Solution;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.Observation;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.drive.Truth;
import io.navrig.fault.FaultInjector;
import io.navrig.testing.Fixtures;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The reference bank on simulated drives of a minute, spoilt in ways that it must survive. */
class ReferenceEstimatorTest {
    private static final String DRIVE = Fixtures.simulated(60, Fixtures.DRIVING + ", gnss_rate: 2Hz");

    private final Scenario clean = Fixtures.scenario(DRIVE);

    private record Scored(double timeS, double errorM, Solution solution) {
        @Override
        public String toString() {
            return timeS + " s: " + (float) errorM + " m " + solution.suspects();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nlos, delay: 60m, satellites: { lowest: 1, above: 25deg }       | 0
            nlos, delay: 40m, satellites: { lowest: 2 }                     | 0
            nlos, delay: 90km, satellites: { lowest: 1 }                    | 0
            range-ramp, rate: 1m/s, satellites: { lowest: 1, above: 25deg } | 3
            range-ramp, rate: -1m/s, satellites: { lowest: 2 }              | 4
            """)
    void namesTheFaultySatellitesAndNoOthers(String fault, double withinS) {
        Scenario scenario = Fixtures.scenario(DRIVE + "faults: [{ from: 20s, type: " + fault + " }]");
        FaultInjector injector = scenario.injector();
        List<Scored> track = solve(scenario, sample -> injector.apply(sample).stream());
        List<String> faulty = injector.finish(_ -> {}).getFirst().satellites();
        assertThat(track).hasSize(120).allSatisfy(each -> {
            List<String> suspects =
                    each.solution().suspects().stream().map(Satellite::toString).toList();
            assertThat(suspects).isSubsetOf(each.timeS() < 20 ? List.of() : faulty);
            assertThat(each.timeS() < 20 + withinS || suspects.containsAll(faulty))
                    .as("named at " + each.timeS())
                    .isTrue();
            assertThat(each.errorM())
                    .isLessThan(Math.min(6, each.solution().hplM().orElseThrow()));
        });
    }

    @Test
    void theLevelGrowsThroughATunnelAndShrinksAfterIt() {
        List<Scored> track = solve(clean, onEpochs(15, 45, epoch -> new GnssEpoch(epoch.time(), List.of())));
        assertSound(track, 0, 15);
        assertThat(track).hasSize(120);
        assertThat(levelM(track, 44)).isGreaterThan(2 * levelM(track, 14)).isGreaterThan(2 * levelM(track, 59));
        assertThat(track.get(60).solution().satellitesUsed()).isZero();
    }

    @Test
    void clockJumpsOfAMillisecondChangeNothing() {
        assertSound(
                solve(
                        clean,
                        onEpochs(
                                20,
                                40,
                                epoch -> new GnssEpoch(
                                        epoch.time().plusSeconds(1e-3),
                                        shifted(epoch, each -> each.shifted(299_792.458, 0, 0, 0))))),
                0,
                4);
    }

    @Test
    void withoutDopplerOrSignalStrengthTheHeadingIsFoundFromTheTrack() {
        List<Scored> track = solve(
                clean,
                onEpochs(
                        0,
                        99,
                        epoch -> new GnssEpoch(
                                epoch.time(),
                                epoch.time().secondsSince(clean.drive().start()) >= 50
                                        ? List.of()
                                        : shifted(epoch, each -> each.shifted(0, 0, Double.NaN, Double.NaN)))));
        assertThat(track).hasSize(120);
        assertSound(track, 0, 8);
    }

    @Test
    void recoversWhenTheVehicleIsSuddenlySomewhereElse() {
        Scenario elsewhere = Fixtures.scenario(
                Fixtures.simulated(60, Fixtures.AT_REST + ", gnss_rate: 2Hz").replace("43.6", "43.602"));
        Scenario here = Fixtures.scenario(Fixtures.simulated(60, Fixtures.AT_REST + ", gnss_rate: 2Hz"));
        List<GnssEpoch> others = Fixtures.only(GnssEpoch.class, Fixtures.samples(elsewhere.drive()));
        List<Scored> track = solve(
                here,
                onEpochs(
                        0,
                        20,
                        epoch -> others.stream()
                                .filter(other -> other.time().equals(epoch.time()))
                                .findFirst()
                                .orElseThrow()));
        assertThat(track.get(30).errorM()).isGreaterThan(200);
        assertSound(track, 27, 5);
        assertThat(track.subList(40, 120))
                .as("and it says so meanwhile")
                .allMatch(each -> each.errorM() < each.solution().hplM().orElse(Double.POSITIVE_INFINITY));
    }

    @Test
    void wheelsThatLieAreOverruledByDoppler() {
        assertSound(
                solve(
                        clean,
                        sample -> Stream.of(
                                sample instanceof WheelSpeeds wheels && secondsAt(sample) > 20
                                        ? new WheelSpeeds(wheels.time(), 0, 0, 0, 0)
                                        : sample)),
                0,
                6);
    }

    @Test
    void aGyroWithAHalfDegreeOfBiasIsSurvived() {
        assertSound(
                solve(
                        clean,
                        sample -> Stream.of(
                                sample instanceof YawRate yaw
                                        ? new YawRate(yaw.time(), yaw.leftRadS() + Math.toRadians(0.5))
                                        : sample)),
                0,
                6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {3e5, -3e6})
    void aWildRangeFromTheFirstEpochOnIsLeftOut(double errorM) {
        for (Satellite wild : Fixtures.only(GnssEpoch.class, Fixtures.samples(clean.drive()))
                .getFirst()
                .satellites()) {
            List<Scored> track = solve(
                    clean,
                    sample -> secondsAt(sample) > 3
                            ? Stream.empty()
                            : onEpochs(
                                            0,
                                            9,
                                            epoch -> new GnssEpoch(
                                                    epoch.time(),
                                                    shifted(
                                                            epoch,
                                                            each -> each.satellite()
                                                                            .equals(wild)
                                                                    ? each.shifted(errorM, 0, 0, 0)
                                                                    : each)))
                                    .apply(sample));
            assertSound(track, 0, 8);
            assertThat(track.getLast().solution().suspects()).containsExactly(wild);
        }
    }

    @Test
    void satellitesBlamedBeforeATunnelAreUsedAgainAfterIt() {
        Scenario scenario = Fixtures.scenario(DRIVE
                + "faults: [{ type: range-ramp, rate: 2m/s, satellites: { lowest: 2, above: 20deg }, from: 10s, to: 20s },"
                + " { type: outage, from: 20s, to: 30s }]");
        FaultInjector injector = scenario.injector();
        List<Scored> track = solve(
                scenario, sample -> injector.apply(sample).stream().filter(each -> !(each instanceof WheelSpeeds)));
        assertThat(track.get(39).solution().suspects()).hasSize(2);
        assertThat(track.get(40).timeS()).isEqualTo(30);
        assertThat(track.subList(40, 100))
                .allMatch(each -> each.solution().suspects().isEmpty());
    }

    @Test
    void anImuWithADegreeOfBiasCarriesItThroughATunnelUnderItsLevel() {
        Scenario scenario = Fixtures.scenario(DRIVE + "faults: [{ type: outage, from: 40s, to: 58s }]");
        FaultInjector injector = scenario.injector();
        Vec3 biasRadS = new Vec3(0, 0, Math.toRadians(1));

        List<Scored> track = solve(
                scenario,
                sample -> injector.apply(sample).stream()
                        .filter(each -> !(each instanceof YawRate))
                        .map(each -> each instanceof ImuSample imu
                                ? new ImuSample(
                                        imu.time(),
                                        imu.specificForceFrdMps2(),
                                        imu.angularRateFrdRadS().plus(biasRadS))
                                : each));

        assertThat(track.get(115).timeS()).isEqualTo(57.5);
        assertSound(track, 0, 8);
    }

    @Test
    void repeatedEpochsArePassedOver() {
        List<Scored> twice = solve(clean, sample -> Stream.of(sample, sample));
        assertThat(twice).isEqualTo(solve(clean, Stream::of));
    }

    private static void assertSound(List<Scored> track, double fromS, double maxErrorM) {
        assertThat(track.stream().filter(each -> each.timeS() >= fromS))
                .isNotEmpty()
                .allSatisfy(each -> assertThat(each.errorM())
                        .as("at " + each.timeS())
                        .isLessThan(Math.min(maxErrorM, each.solution().hplM().orElseThrow())));
    }

    private static double levelM(List<Scored> track, int second) {
        return track.get(2 * second).solution().hplM().orElseThrow();
    }

    private static List<Observation> shifted(GnssEpoch epoch, UnaryOperator<Observation> change) {
        return epoch.observations().stream().map(change).toList();
    }

    private Function<Sample, Stream<Sample>> onEpochs(double fromS, double toS, UnaryOperator<GnssEpoch> change) {
        return sample -> Stream.of(
                sample instanceof GnssEpoch epoch && secondsAt(sample) >= fromS && secondsAt(sample) < toS
                        ? change.apply(epoch)
                        : sample);
    }

    private double secondsAt(Sample sample) {
        return sample.time().secondsSince(clean.drive().start());
    }

    private static List<Scored> solve(Scenario scenario, Function<Sample, Stream<Sample>> spoil) {
        List<Scored> track = new ArrayList<>();
        try (Estimator bank = Estimators.create(
                        Estimators.REFERENCE, new EstimatorOptions(new Compute(Backend.SIMD, 2), 1, true));
                Truth truth = new Truth(scenario.drive().truth().orElseThrow())) {
            Fixtures.samples(scenario.drive()).stream()
                    .flatMap(spoil)
                    .forEachOrdered(sample -> bank.accept(sample)
                            .ifPresent(solution -> track.add(new Scored(
                                    solution.time()
                                            .secondsSince(scenario.drive().start()),
                                    Truth.horizontalErrorM(
                                            truth.at(solution.time()).orElseThrow(), solution.position()),
                                    solution))));
        }
        return track;
    }
}
