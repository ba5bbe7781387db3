package io.navrig.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.time.GpsTime;
import io.navrig.fault.InjectedFault;
import io.navrig.format.PositionReport;
import io.navrig.input.Yaml;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each check against made-up runs, written as counts of 1 Hz epochs of each kind:
 *
 * <pre>
 * . good fix     m misleading (10 m, level 5 m)   H hazardous (100 m, level 5 m)   a alert, 100 m off
 * - silence      n says "no fix"                  u level 50 m                     p good fix with no level
 * _ outage       d dead reckoning, 1 m off        t good fix, but no truth         x no epoch at all
 * f silence, with four satellites of three constellations
 * L hazardous, and the bank is lost               b, B as . and H, and the bank sees no fault
 * </pre>
 */
class ChecksTest {
    private static final InjectedFault FAULT = new InjectedFault("nlos", 200, 202, List.of(), false);
    private static final InjectedFault LONG_FAULT = new InjectedFault("nlos", 300, 400, List.of("G01"), false);
    private static final double RIG_DELAY_S = 0.005;
    private static final Map<String, String> CHECKS = Map.of(
            "late-reacq",
            "{ type: reacquisition, max: 3s, from: 14s }",
            "trusting",
            "{ type: reacquisition, max: 3s, max_error: any }",
            "accuracy",
            "{ type: horizontal-error, percentile: 95, max: 5m }",
            "late-accuracy",
            "{ type: horizontal-error, percentile: 95, max: 5m, from: 10s }",
            "integrity",
            "{ type: integrity, alert_limit: 25m, time_to_alert: 2s }",
            "hazards",
            "{ type: integrity, alert_limit: 25m, time_to_alert: 2s, hazardous_only: true }",
            "reacquisition",
            "{ type: reacquisition, max: 3s }",
            "excess",
            "{ type: versus-bank, max_excess: 2m }",
            "lag",
            "{ type: versus-bank, max_excess: 2m, max_lag: 1s }",
            "latency",
            "{ type: latency, percentile: 95, max: 200ms }");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            accuracy      | 40.                | 0    | PASS         | 1
            accuracy      | 38. 2H             | 0    | PASS         | 1
            accuracy      | 37. 3m             | 0    | FAIL         | 10
            accuracy      | 37. 3a             | 0    | FAIL         | 100
            accuracy      | 19.                | 0    | INCONCLUSIVE | 1
            accuracy      | 40-                | 0    | INCONCLUSIVE |
            accuracy      | 40t                | 0    | INCONCLUSIVE |
            accuracy      | 30. 10-            | 0    | INCONCLUSIVE | 1
            accuracy      | 30. 10n            | 0    | INCONCLUSIVE | 1
            accuracy      | 30. 10t            | 0    | INCONCLUSIVE | 1
            accuracy      | 20. 60_ 20.        | 0    | PASS         | 1
            accuracy      | 40_                | 0    | INCONCLUSIVE |
            late-accuracy | 10H 30.            | 0    | PASS         | 1
            integrity     | 40.                | 0    | PASS         | 0
            integrity     | 20. 2H 5a 20.      | 0    | PASS         | 2
            integrity     | 20. 2H 5a 20.      | 0.1  | FAIL         | 2.1
            integrity     | 20. 3H 20.         | 0    | FAIL         | 3
            integrity     | 20. 3m 20.         | 0    | FAIL         | 3
            hazards       | 20. 9m 20.         | 0    | PASS         | 0
            hazards       | 20. 3H 20.         | 0    | FAIL         | 3
            integrity     | 20. 1H 1n 20.      | 0    | PASS         | 1
            integrity     | 20. 1H 1u 20.      | 0    | PASS         | 1
            integrity     | 30. 1H 3- 20.      | 0    | FAIL         | 4
            integrity     | 20. 2H 1. 2H 20.   | 0    | FAIL         | 4
            integrity     | 20. 2H 9. 2H 20.   | 0    | PASS         | 2
            integrity     | 40. 1H             | 0    | INCONCLUSIVE | 0
            integrity     | 40. 1H 3t 9.       | 0    | INCONCLUSIVE | 1
            integrity     | 40a                | 0    | INCONCLUSIVE | 0
            integrity     | 20. 80u            | 0    | INCONCLUSIVE | 0
            integrity     | 40p                | 0    | INCONCLUSIVE |
            integrity     | 40-                | 0    | INCONCLUSIVE |
            reacquisition | 5. 9_ 2n 5.        | 0.25 | PASS         | 2.25
            reacquisition | 5. 9_ 4n 5.        | 0    | FAIL         | 4
            reacquisition | 5. 9_ 4d 5.        | 0    | FAIL         | 4
            reacquisition | 5. 9_ 4H 5.        | 0    | FAIL         | 4
            reacquisition | 5. 9_ 9-           | 0    | FAIL         | 8
            reacquisition | 5. 9_ 2-           | 0    | INCONCLUSIVE |
            reacquisition | 5. 9_              | 0    | INCONCLUSIVE |
            reacquisition | 20.                | 0    | INCONCLUSIVE |
            reacquisition | 5- 9_ 9-           | 0    | INCONCLUSIVE |
            reacquisition | 5. 9x 1- 5.        | 0    | PASS         | 1
            reacquisition | 5. 3_ 5- 5. 3_ 5.  | 0    | FAIL         | 5
            latency       | 40.                | 0.2  | PASS         | 200
            latency       | 40.                | 0.21 | FAIL         | 210
            latency       | 40.                | 0.204 | INCONCLUSIVE | 204
            accuracy      | 190. 2- 20.        | 0    | PASS         | 1
            accuracy      | 200. 2- 20.        | 0    | INCONCLUSIVE | 1
            integrity     | 200. 2- 20.        | 0    | INCONCLUSIVE | 0
            integrity     | 200. 2n 20.        | 0    | PASS         | 0
            integrity     | 90. 3- 90.         | 0    | INCONCLUSIVE | 0
            integrity     | 90. 3t 90.         | 0    | INCONCLUSIVE | 0
            integrity     | 90. 3p 90.         | 0    | INCONCLUSIVE | 0
            integrity     | 5- 90. 9_ 5- 80.   | 0    | PASS         | 0
            integrity     | 30. 2H 1a 2H 1a 9. | 0    | FAIL         | 4
            reacquisition | 5. 9_ 9t           | 0    | INCONCLUSIVE |
            reacquisition | 5. 9_ 5t 5.        | 0    | INCONCLUSIVE |
            reacquisition | 5. 9_ 1t 5.        | 0    | PASS         | 1
            trusting      | 5. 9_ 9t           | 0    | PASS         | 0
            reacquisition | 5. 9_ 9f 5.        | 0    | PASS         | 0
            late-reacq    | 5. 9_ 9- 3_ 5.     | 0    | FAIL         | 8
            latency       | 40n                | 0.01 | INCONCLUSIVE |
            excess        | 40.                | 0    | PASS         | 0.5
            excess        | 37. 3m             | 0    | FAIL         | 9.5
            excess        | 37. 3a             | 0    | FAIL         | 99.5
            excess        | 30. 10L            | 0    | INCONCLUSIVE | 0.5
            excess        | 40-                | 0    | INCONCLUSIVE |
            lag           | 220.               | 0    | PASS         | 0.5
            lag           | 200. 1H 20.        | 0    | PASS         | 0.5
            lag           | 200. 1H 20.        | 0.25 | FAIL         | 1.25
            lag           | 200. 2H 20.        | 0    | FAIL         | 2
            lag           | 200. 1. 4m 20.     | 0    | FAIL         | 4
            lag           | 200. 1H 1a 20.     | 0    | PASS         | 0.5
            lag           | 200. 1B 1H 20.     | 0    | PASS         | 0.5
            lag           | 200. 1. 1H 3- 20.  | 0    | FAIL         | 4
            lag           | 200. 1. 1H 1L 20.  | 0    | INCONCLUSIVE | 0.5
            lag           | 200. 1. 1H         | 0    | INCONCLUSIVE | 0.5
            lag           | 200. 2L 20.        | 0    | INCONCLUSIVE | 0.5
            lag           | 200. 2b 20.        | 0    | INCONCLUSIVE | 0.5
            lag           | 150.               | 0    | INCONCLUSIVE | 0.5
            lag           | 410.               | 0    | PASS         | 0.5
            lag           | 300. 9L 101.       | 0    | INCONCLUSIVE | 0.5
            lag           | 300. 9- 101.       | 0    | INCONCLUSIVE | 0.5
            lag           | 300. 9t 101.       | 0    | INCONCLUSIVE | 0.5
            lag           | 200b 2_ 208b       | 0    | INCONCLUSIVE | 0.5
            excess        | 94. 6L             | 0    | INCONCLUSIVE | 0.5
            """)
    void verdictAndFigure(String check, String run, double delayS, Verdict verdict, Double measured) {
        Judge judge = CheckSpec.readAll(Yaml.parse(Path.of("check"), CHECKS.get(check)))
                .getFirst()
                .start(new Circumstances(true, 1000, Optional.empty()));
        int timeS = 0;
        for (String stretch : run.split(" +")) {
            char letter = stretch.charAt(stretch.length() - 1);
            for (int left = Integer.parseInt(stretch.substring(0, stretch.length() - 1)); left > 0; left--) {
                play(judge, letter, timeS++, delayS);
            }
        }
        Finding finding = judge.finish();
        assertThat(finding.verdict()).as(finding.reason()).isEqualTo(verdict);
        assertThat(finding.measured())
                .isEqualTo(measured == null ? OptionalDouble.empty() : OptionalDouble.of(measured));
    }

    @Test
    void answeringLessOftenWhileWrongDoesNotHideIt() {
        Judge judge = CheckSpec.readAll(Yaml.parse(Path.of("check"), CHECKS.get("accuracy")))
                .getFirst()
                .start(new Circumstances(true, 1000, Optional.empty()));
        for (int tenths = 0; tenths < 200; tenths++) {
            play(judge, tenths < 150 ? '.' : tenths % 10 == 0 ? 'H' : '-', tenths / 10.0, 0);
        }
        assertThat(judge.finish().measured()).hasValue(100);
    }

    @Test
    void percentilesNeverUnderstate() {
        SplittableRandom random = new SplittableRandom(2);
        double[] values =
                random.doubles(1000).map(u -> Math.pow(10, 6 * u - 2)).sorted().toArray();
        Distribution distribution = new Distribution();
        Arrays.stream(values).forEach(distribution::add);
        for (int percent = 1; percent <= 100; percent++) {
            double exact = values[10 * percent - 1];
            assertThat(distribution.percentile(percent).orElseThrow()).isBetween(exact - 1e-9, exact * 1.0002 + 0.001);
        }
        assertThatThrownBy(() -> distribution.add(Double.NaN)).isInstanceOf(IllegalArgumentException.class);
    }

    private static void play(Judge judge, char letter, double timeS, double delayS) {
        if (letter != 'x') {
            judge.accept(new Moment.Epoch(
                    timeS,
                    satellites(letter == '_' ? "" : letter == 'f' ? "G01 G02 E01 J01" : "G01 G02 G03 G04"),
                    letter != 't',
                    Stream.of(FAULT, LONG_FAULT)
                            .filter(fault -> fault.covers(timeS))
                            .toList(),
                    bank(letter)));
        }
        if ("-_xf".indexOf(letter) < 0) {
            PositionReport report = new PositionReport(
                    GpsTime.ofWeek(2400, timeS),
                    letter == 'n' ? Optional.empty() : Optional.of(new Geodetic(0, 0, 0)),
                    letter != 'd',
                    letter == 'p' ? OptionalDouble.empty() : OptionalDouble.of(letter == 'u' ? 50 : 5),
                    letter == 'a',
                    OptionalInt.empty());
            double errorM = "HaLB".indexOf(letter) >= 0 ? 100 : letter == 'm' ? 10 : 1;
            judge.accept(new Moment.Answer(
                    timeS,
                    report,
                    Optional.empty(),
                    letter == 'n' || letter == 't' ? OptionalDouble.empty() : OptionalDouble.of(errorM),
                    delayS,
                    RIG_DELAY_S,
                    true,
                    0,
                    false));
        }
    }

    /** Half a metre off, and aware of the fault at once. */
    private static BankOpinion bank(char letter) {
        return new BankOpinion(
                letter == 't' ? OptionalDouble.empty() : OptionalDouble.of(letter == 'L' ? 200 : 0.5),
                OptionalDouble.of(8),
                letter == 'b' || letter == 'B' ? Set.of() : Set.of("G01"));
    }

    private static List<Satellite> satellites(String names) {
        return Arrays.stream(names.split(" "))
                .flatMap(name -> Satellite.parse(name).stream())
                .toList();
    }
}
