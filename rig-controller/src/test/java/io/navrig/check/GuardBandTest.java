package io.navrig.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.map.Lane;
import io.navrig.core.map.LaneMap;
import io.navrig.core.map.Marking;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.Lean;
import io.navrig.drive.Pose;
import io.navrig.drive.Uncertainty;
import io.navrig.format.Particulars;
import io.navrig.format.PositionReport;
import io.navrig.input.Yaml;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A vehicle drives east at 10 m/s in the middle one of three lanes, each 3.5 m wide, with an outage from 20 s to 30 s. The
 * device is to the left of it from then on, and states a sigma of 1 m and a level of 3 m. The bank is on the truth.
 */
class GuardBandTest {
    private static final LocalFrame ROAD = new LocalFrame(Geodetic.ofDegrees(48, 2, 100));
    private static final LaneMap MAP = new LaneMap(
            Stream.of(5.25, 1.75, -1.75, -5.25)
                    .map(northM -> new Marking(Marking.Kind.DASHED, List.of(at(-50, northM), at(2500, northM))))
                    .toList(),
            List.of(new Lane(0, 1, true), new Lane(1, 2, true), new Lane(2, 3, true)));

    /** Errors and uncertainties are in metres, and as many degrees. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            horizontal-error, max: 2m                       | 1   | 3   | 0.8 | 1.2
            lateral-error, max: 2m                          | 1   | 3   | 0.8 | 1.2
            heading-error, max: 2deg                        | 1   | 3   | 0.8 | 1.2
            integrity, alert_limit: 10m, time_to_alert: 2s  | 2   | 4   | 0.8 | 1.2
            consistency, max: 5%                            | 2   | 4   | 0.8 | 1.2
            outage-drift, max: 2m                           | 1   | 3   | 0.4 | 0.6
            outage-drift, max: 2%                           | 1   | 3   | 0.4 | 0.6
            reacquisition, max: 5s, max_error: 2m           | 1   | 3   | 0.8 | 1.2
            wrong-lane, max_share: 5%                       | 0.2 | 3.5 | 1.4 | 1.9
            versus-bank, max_excess: 2m                     | 1   | 4   | 0.8 | 1.2
            """)
    void aVerdictStandsOnlyIfTheTruthResolvesIt(String check, double good, double bad, double fine, double coarse) {
        assertThat(judge(check, 0, good, fine).verdict()).isEqualTo(Verdict.PASS);
        assertThat(judge(check, 0, bad, fine).verdict()).isEqualTo(Verdict.FAIL);
        for (double error : new double[] {good, bad}) {
            Finding finding = judge(check, 0, error, coarse);
            assertThat(finding.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
            assertThat(finding.reason()).contains("the truth cannot resolve this limit", "uncertain by " + coarse);
            assertThat(finding.measured()).isEqualTo(judge(check, 0, error, 0).measured());
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0.8, PASS", "3, 0.8, FAIL", "1, 1.2, INCONCLUSIVE", "3, 1.2, INCONCLUSIVE"})
    void alongTheRoadToo(double aheadM, double uncertaintyM, Verdict verdict) {
        Finding finding = judge("longitudinal-error, max: 2m", aheadM, 0, uncertaintyM);

        assertThat(finding.verdict()).isEqualTo(verdict);
        assertThat(finding.details().get("measured_at_worst").doubleValue())
                .isCloseTo(aheadM + uncertaintyM, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "horizontal-error, max: 1m",
                "lateral-error, max: 1m",
                "longitudinal-error, max: 1m",
                "heading-error, max: 1deg",
                "integrity, alert_limit: 3m, time_to_alert: 2s, hazardous_only: true",
                "consistency, max: 5%",
                "outage-drift, max: 1m",
                "reacquisition, max: 5s, max_error: 1m",
                "wrong-lane, max_time: 2s",
                "versus-bank, max_excess: 1m"
            })
    void aLimitUnderTheUncertaintyNeverPassesEvenADeviceThatIsOnTheTruth(String check) {
        assertThat(judge(check, 0, 0, 0).verdict()).isEqualTo(Verdict.PASS);
        assertThat(judge(check, 0, 0, 3.1).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    }

    @Test
    void anEllipseCountsInItsOwnDirectionAndADoubtfulHeadingTurnsErrorsAcross() {
        LevelCovariance alongRoad =
                LevelCovariance.ofEllipse(4, 0.1, Math.PI / 2).times(Math.pow(LevelCovariance.SIGMAS_95, -2));
        Pose sure =
                new Pose(at(0, 0), OptionalDouble.of(Math.PI / 2), new Uncertainty(alongRoad, 0), Lean.AGAINST_DEVICE);
        Pose unsure = new Pose(at(0, 0), sure.headingRad(), new Uncertainty(alongRoad, 0.1), Lean.AGAINST_DEVICE);

        assertThat(sure.lateralErrorM(at(6, 0)).orElseThrow()).isCloseTo(0.1, within(1e-4));
        assertThat(sure.longitudinalErrorM(at(6, 0)).orElseThrow()).isCloseTo(10, within(1e-4));
        assertThat(unsure.lateralErrorM(at(6, 0)).orElseThrow()).isCloseTo(1.1, within(1e-4));
        assertThat(sure.alternatives(at(6, 0)))
                .allMatch(place -> Math.abs(ROAD.offsetEnuM(place).y()) < 0.101);
    }

    private static Finding judge(String check, double aheadM, double error, double uncertainty) {
        Judge judge = CheckSpec.readAll(Yaml.parse(Path.of("check"), "{ type: " + check + " }"))
                .getFirst()
                .start(new Circumstances(true, 60, Optional.of(MAP)));
        Uncertainty bound = new Uncertainty(
                LevelCovariance.circular(uncertainty / LevelCovariance.SIGMAS_95), Math.toRadians(uncertainty));
        BankOpinion bank = new BankOpinion(OptionalDouble.of(0), OptionalDouble.of(20), Set.of(), uncertainty);
        for (int timeS = 0; timeS < 60; timeS++) {
            boolean outage = timeS >= 20 && timeS < 30;
            double share = timeS < 20 ? 0 : 1;
            Pose truth = new Pose(at(10.0 * timeS, 0), OptionalDouble.of(Math.PI / 2), bound, Lean.NEITHER);
            Geodetic position = at(10.0 * timeS + share * aheadM, share * error);
            PositionReport report = new PositionReport(
                            GpsTime.ofWeek(2400, timeS),
                            Optional.of(position),
                            !outage,
                            OptionalDouble.of(3),
                            false,
                            OptionalInt.empty())
                    .with(new Particulars(
                            OptionalDouble.of(Math.toRadians(90 + share * error)),
                            OptionalDouble.empty(),
                            Optional.of(LevelCovariance.circular(1)),
                            false));
            judge.accept(new Moment.Epoch(timeS, List.of(), true, List.of(), bank, !outage, 0, 0, false));
            judge.accept(new Moment.Answer(
                    timeS,
                    report,
                    Optional.of(truth),
                    OptionalDouble.of(truth.position().horizontalDistanceM(position)),
                    0,
                    0,
                    true,
                    0,
                    false));
        }
        return judge.finish();
    }

    private static Geodetic at(double eastM, double northM) {
        return ROAD.positionAt(new Vec3(eastM, northM, 0));
    }
}
