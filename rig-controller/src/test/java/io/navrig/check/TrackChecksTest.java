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
import io.navrig.drive.Pose;
import io.navrig.fault.InjectedFault;
import io.navrig.format.Particulars;
import io.navrig.format.PositionReport;
import io.navrig.input.Yaml;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The checks that need more of a report than its error, against made-up runs. The vehicle drives east at 10 m/s along a
 * lane that is 3.5 m wide. A run is written as counts of 1 Hz epochs of each kind:
 *
 * <pre>
 * . 0.5 m ahead, heading 1 degree off, sigma 1 m     L 3.5 m to the left           F 5 m ahead
 * h heading 20 degrees off    c course but no heading, and no covariance           N heading and covariance are NaN
 * a, b as L, with an alert or an ambiguous lane      v as L, sigma 100 m           z sigma 0
 * - silence     n "no fix"    t no truth             s the truth has no heading    o the truth is off the map
 * d outage, drifting 0.1 m to the left each second   D the same at 0.5 m           k as d, with no covariance
 * _ outage in silence         O outage, "no fix"     T as d, with no truth         l as d, reported 9 s late
 * g as d, with no epoch sent  x no epoch and silence r as d, at rest               P power cut
 * </pre>
 */
class TrackChecksTest {
    private static final LocalFrame ROAD = new LocalFrame(Geodetic.ofDegrees(48, 2, 100));
    private static final LaneMap MAP = new LaneMap(
            Stream.of(5.25, 1.75, -1.75)
                    .map(northM -> new Marking(Marking.Kind.DASHED, List.of(at(-50, northM), at(2500, northM))))
                    .toList(),
            List.of(new Lane(0, 1, true), new Lane(1, 2, true)));

    private double eastM;
    private double driftM;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lateral-error, max: 1m      | 37. 3F       | PASS         | 0
            lateral-error, max: 1m      | 37. 3L       | FAIL         | 3.5
            lateral-error, max: 1m      | 37. 3a       | FAIL         | 3.5
            lateral-error, max: 1m      | 30. 10s      | INCONCLUSIVE | 0
            lateral-error, max: 1m      | 30. 10-      | INCONCLUSIVE | 0
            lateral-error, max: 1m      | 19.          | INCONCLUSIVE | 0
            longitudinal-error, max: 1m | 37. 3L       | PASS         | 0.5
            longitudinal-error, max: 1m | 37. 3F       | FAIL         | 5
            longitudinal-error, max: 1m | 40t          | INCONCLUSIVE |
            heading-error, max: 2deg    | 38. 2h       | PASS         | 1
            heading-error, max: 2deg    | 37. 3h       | FAIL         | 20
            heading-error, max: 2deg    | 40c          | INCONCLUSIVE |
            heading-error, max: 2deg    | 30. 10N      | INCONCLUSIVE | 1
            heading-error, max: 2deg    | 30. 10s      | INCONCLUSIVE | 1
            heading-error, max: 2deg, allow_course: true | 40c    | PASS | 0
            heading-error, max: 2deg, allow_course: true | 37c 3h | FAIL | 20
            consistency, max: 5%        | 38. 2L       | PASS         | 5
            consistency, max: 5%        | 37. 3L       | FAIL         | 7.5
            consistency, max: 5%        | 37. 3a       | FAIL         | 7.5
            consistency, max: 5%        | 37. 3z       | FAIL         | 7.5
            consistency, max: 5%        | 40v          | INCONCLUSIVE |
            consistency, max: 5%        | 25. 15v      | INCONCLUSIVE | 0
            consistency, max: 5%        | 33. 2L 5v    | INCONCLUSIVE | 5.7
            consistency, max: 5%        | 30. 10N      | INCONCLUSIVE | 0
            consistency, max: 5%        | 30. 10-      | INCONCLUSIVE | 0
            consistency, max: 5%        | 30. 10k      | INCONCLUSIVE | 0
            consistency, max: 1%        | 99.          | INCONCLUSIVE | 0
            consistency, max: 5%, max_sigma: 200m | 40v     | PASS    | 0
            consistency, max: 5%, chi_square: 13  | 30. 10L | PASS    | 0
            wrong-lane, max_share: 5%   | 38F 2L       | PASS         | 5
            wrong-lane, max_share: 5%   | 37. 3L       | FAIL         | 7.5
            wrong-lane, max_share: 5%, tolerance: 1.5m | 37. 3L | FAIL | 7.5
            wrong-lane, max_share: 5%   | 30. 5a 5b    | PASS         | 0
            wrong-lane, max_share: 5%   | 30. 2L 8b    | FAIL         | 6.25
            wrong-lane, max_share: 5%   | 40b          | INCONCLUSIVE |
            wrong-lane, max_share: 5%   | 25. 15a      | INCONCLUSIVE | 0
            wrong-lane, max_share: 5%   | 25. 15n      | INCONCLUSIVE | 0
            wrong-lane, max_share: 5%   | 30. 10o      | INCONCLUSIVE | 0
            wrong-lane, max_share: 5%   | 30. 10-      | INCONCLUSIVE | 0
            wrong-lane, max_time: 2s    | 30. 2L 1b 9. | PASS         | 2
            wrong-lane, max_time: 2s    | 30. 3L 9.    | FAIL         | 3
            wrong-lane, max_time: 2s    | 60. 1L 3- 9. | FAIL         | 4
            wrong-lane, max_time: 2s    | 30. 2L 1b 2L 9. | FAIL      | 4
            wrong-lane, max_time: 2s    | 30. 1L       | INCONCLUSIVE | 0
            wrong-lane, max_time: 2s    | 60. 3o 9.    | INCONCLUSIVE | 0
            wrong-lane, max_share: 50%, max_time: 2s | 30. 3L 9. | FAIL | 3
            outage-drift, max: 2m       | 5. 10d 5.    | PASS         | 1
            outage-drift, max: 2m       | 5. 10D 5.    | FAIL         | 5
            outage-drift, max: 2m       | 5. 10D 5. 10d 5. | FAIL     | 5
            outage-drift, max: 2m       | 5. 10D       | FAIL         | 5
            outage-drift, max: 2m       | 5. 10g 5.    | PASS         | 1
            outage-drift, max: 2m       | 5. 10x 5.    | FAIL         |
            outage-drift, max: 2m       | 5. 10_ 5.    | FAIL         |
            outage-drift, max: 2m       | 5. 5d 5_     | FAIL         |
            outage-drift, max: 2m       | 5. 5d 1O 4d 5. | FAIL       |
            outage-drift, max: 2m       | 5. 5d 1_ 4d 5. | FAIL       |
            outage-drift, max: 2m       | 5. 10l 5.    | FAIL         |
            outage-drift, max: 2m       | 5- 10_ 5-    | INCONCLUSIVE |
            outage-drift, max: 2m       | 5. 5d 5T 5.  | INCONCLUSIVE | 0.5
            outage-drift, max: 2m       | 20.          | INCONCLUSIVE |
            outage-drift, max: 2m       | 5. 9d 5. 9x  | FAIL         |
            outage-drift, max: 2m       | 5. 5P 5. 10d 5. | PASS      | 1
            outage-drift, max: 2m       | 5. 10r 5.    | PASS         | 1
            outage-drift, max: 2%       | 5. 10d 5.    | PASS         | 1
            outage-drift, max: 2%       | 5. 10D 5.    | FAIL         | 5
            outage-drift, max: 2%       | 5. 10r 5.    | INCONCLUSIVE |
            outage-drift, max: 2%       | 5. 5T 5d 5.  | INCONCLUSIVE |
            outage-drift, max: 2m, from: 5s  | 5. 10d 5.          | PASS | 1
            outage-drift, max: 2m, from: 12s | 5. 10D 5.          | FAIL | 5
            outage-drift, max: 2m, from: 15s | 5. 10D 5. 10d 5.   | PASS | 1
            outage-drift, max: 2m, min_duration: 5s | 5. 2O 5. 10d 5. | PASS | 1
            """)
    void verdictAndFigure(String check, String run, Verdict verdict, Double measured) {
        Judge judge = start(
                check,
                Arrays.stream(run.split("\\D+")).mapToInt(Integer::parseInt).sum());
        int timeS = 0;
        for (String stretch : run.split(" +")) {
            char letter = stretch.charAt(stretch.length() - 1);
            for (int left = Integer.parseInt(stretch.substring(0, stretch.length() - 1)); left > 0; left--) {
                play(judge, letter, timeS++);
            }
        }

        Finding finding = judge.finish();

        assertThat(finding.verdict()).as(finding.reason()).isEqualTo(verdict);
        assertThat(finding.measured().orElse(-1)).isCloseTo(measured == null ? -1 : measured, within(0.02));
    }

    /** A fifth of the time is bad, but only 10 answers of 50, beside 400 epochs that allow a fix. */
    @ParameterizedTest
    @ValueSource(strings = {"horizontal-error, max: 1m", "consistency, max: 5%", "wrong-lane, max_share: 5%"})
    void aSlowDevicesAnswersWeighAsMuchInAnOutageAsOutside(String check) {
        Judge judge = start(check, 50);
        for (int tenth = 0; tenth < 500; tenth++) {
            boolean outage = tenth >= 200 && tenth < 300;
            judge.accept(
                    new Moment.Epoch(tenth / 10.0, List.of(), true, List.of(), BankOpinion.NONE, !outage, 0, 0, false));
            if (tenth % 10 == 0) {
                judge.accept(answer(outage ? 'L' : '.', tenth / 10.0, outage));
            }
        }

        assertThat(judge.finish().verdict()).isEqualTo(Verdict.FAIL);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            heading-error, max: 2deg | N | INCONCLUSIVE
            heading-error, max: 2deg | . | PASS
            consistency, max: 1%     | N | INCONCLUSIVE
            consistency, max: 1%     | . | PASS
            """)
    void aFigureMustNotBeLeftOutThroughAShortOutage(String check, char inOutage, Verdict verdict) {
        Judge judge = start(check, 200);
        InjectedFault fault = new InjectedFault("outage", 100, 115, List.of(), true);
        for (int timeS = 0; timeS < 200; timeS++) {
            boolean outage = fault.covers(timeS);
            List<InjectedFault> acting = outage ? List.of(fault) : List.of();
            judge.accept(new Moment.Epoch(timeS, List.of(), true, acting, BankOpinion.NONE, !outage, 0, 0, false));
            judge.accept(answer(outage ? inOutage : '.', timeS, outage));
        }

        assertThat(judge.finish().verdict()).isEqualTo(verdict);
    }

    @Test
    void theFarSideOfTheEarthIsFarInEveryDirection() {
        Pose truth = new Pose(Geodetic.ofDegrees(0, 0, 0), OptionalDouble.of(0));
        Geodetic antipode = Geodetic.ofDegrees(0, 180, 0);

        assertThat(truth.lateralErrorM(antipode).orElseThrow()).isGreaterThan(1e7);
        assertThat(truth.longitudinalErrorM(antipode).orElseThrow()).isGreaterThan(1e7);
    }

    private static Judge start(String check, double durationS) {
        return CheckSpec.readAll(Yaml.parse(Path.of("check"), "{ type: " + check + " }"))
                .getFirst()
                .start(new Circumstances(true, durationS, Optional.of(MAP)));
    }

    private void play(Judge judge, char letter, double timeS) {
        boolean outage = is(letter, "dDk_OTlgxrP");
        eastM += letter == 'r' ? 0 : 10;
        driftM = outage ? driftM + (letter == 'D' ? 0.5 : 0.1) : 0;
        if (!is(letter, "gx")) {
            List<InjectedFault> faults = letter == 'P'
                    ? List.of(new InjectedFault("power-cut", timeS, timeS + 1, List.of(), false))
                    : List.of();
            judge.accept(new Moment.Epoch(
                    timeS, List.of(), !is(letter, "tT"), faults, BankOpinion.NONE, !outage, 0, 0, false));
        }
        if (!is(letter, "-_xP")) {
            judge.accept(answer(letter, timeS, outage));
        }
    }

    private Moment.Answer answer(char letter, double timeS, boolean outage) {
        double northM = letter == 'o' ? 50 : 0;
        Optional<Pose> truth = Optional.of(new Pose(
                        at(eastM, northM), letter == 's' ? OptionalDouble.empty() : OptionalDouble.of(Math.PI / 2)))
                .filter(_ -> !is(letter, "tT"));
        Optional<Geodetic> position = Optional.of(
                        at(eastM + (letter == 'F' ? 5 : 0.5), northM + driftM + (is(letter, "Labv") ? 3.5 : 0)))
                .filter(_ -> !is(letter, "nO"));
        PositionReport report = new PositionReport(
                        GpsTime.ofWeek(2400, timeS),
                        position,
                        !outage,
                        OptionalDouble.empty(),
                        letter == 'a',
                        OptionalInt.empty())
                .with(particulars(letter));
        OptionalDouble errorM = truth.flatMap(pose -> position.map(pose.position()::horizontalDistanceM)).stream()
                .mapToDouble(Double::doubleValue)
                .findAny();
        return new Moment.Answer(timeS, report, truth, errorM, letter == 'l' ? 9 : 0, 0, true, 0, false);
    }

    private static Particulars particulars(char letter) {
        double sigmaM = letter == 'v' ? 100 : letter == 'z' ? 0 : letter == 'N' ? Double.NaN : 1;
        double headingDeg = letter == 'h' ? 70 : is(letter, "cN") ? Double.NaN : 91;
        return new Particulars(
                OptionalDouble.of(Math.toRadians(headingDeg)),
                OptionalDouble.of(Math.PI / 2),
                Optional.of(LevelCovariance.circular(sigmaM)).filter(_ -> !is(letter, "ck")),
                letter == 'b');
    }

    private static boolean is(char letter, String letters) {
        return letters.indexOf(letter) >= 0;
    }

    private static Geodetic at(double eastM, double northM) {
        return ROAD.positionAt(new Vec3(eastM, northM, 0));
    }
}
