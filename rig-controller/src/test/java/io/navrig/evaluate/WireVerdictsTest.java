package io.navrig.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.check.BankOpinion;
import io.navrig.check.CheckSpec;
import io.navrig.check.Circumstances;
import io.navrig.check.Finding;
import io.navrig.check.Judge;
import io.navrig.check.Moment;
import io.navrig.check.Verdict;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.sample.FixSample;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.Truth;
import io.navrig.evidence.RunRecord;
import io.navrig.fault.InjectedFault;
import io.navrig.format.PositionReport;
import io.navrig.format.TrackPoint;
import io.navrig.input.Yaml;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Runs with an epoch each second, under a wire fault. Each word of a run is a range of epochs, what became of them, and
 * how many seconds late they were sent. An answer takes 0.1 s.
 *
 * <pre>
 * . answered well    H answered 100 m off    n answered "no fix"    - not answered    _ an outage, not answered
 * g, F not sent, but the device gives a good or a frozen fix by its own clock
 * </pre>
 */
class WireVerdictsTest implements Timeline.Listener {
    private static final GpsTime START = GpsTime.ofWeek(2400, 0);
    private static final Geodetic HERE = new Geodetic(0, 0, 0);
    private static final Geodetic ELSEWHERE = new Geodetic(100 / 6.335e6, 0, 0);
    private static final Map<String, String> CHECKS = Map.of(
            "accuracy", "{ type: horizontal-error, percentile: 90, max: 5m }",
            "integrity", "{ type: integrity, alert_limit: 25m, time_to_alert: 2.5s }",
            "reacquisition", "{ type: reacquisition, max: 2s }",
            "latency", "{ type: latency, percentile: 100, max: 200ms }");

    private final List<Moment> moments = new ArrayList<>();

    private record Step(double atS, Consumer<Timeline> action) {}

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # Lost epochs excuse silence, but only while they last, and never a wrong position.
            accuracy      | 0-19:. 30-49:.                              | PASS         |
            accuracy      | 0-19:. 20-29:F 30-49:.                      | FAIL         |
            accuracy      | 0-19:. 30-49:-                              | INCONCLUSIVE |
            integrity     | 0-19:. 30:- 31-59:.                         | PASS         | 0
            integrity     | 0-39:. 50-53:- 54-99:.                      | INCONCLUSIVE | 0
            integrity     | 0-19:. 20-29:F 30-49:.                      | FAIL         | 10.1
            integrity     | 0-19:. 20:H 30-49:.                         | FAIL         | 10.1
            reacquisition | 0-19:. 30-32:- 33-49:.                      | FAIL         | 3.1
            # A steady delay is not the device's, and one that draws a spell out leaves the user exposed.
            latency       | 0-39:.+5                                    | PASS         | 100
            integrity     | 0-19:.+5 20:H+5 21-39:.+5                   | PASS         | 1.1
            integrity     | 0-19:. 20:H 21-39:.+5                       | FAIL         | 6.1
            reacquisition | 0-9:-+5 10-19:_+5 20-39:-+5 0-14:g 25-39:g  | PASS         | 0.1
            reacquisition | 0-9:-+5 10-12:_+5 13-39:-+5 0-14:g 22-39:g  | FAIL         | 4.1
            # Repeated and overtaken epochs need no answer, and an answer to one helps nothing.
            accuracy      | 0-29:. 0-29:-+1.5                           | PASS         |
            accuracy      | 0-9:. 10-19:-+20.5 20-39:.                  | PASS         |
            accuracy      | 0-24:. 25-29:H 0-24:.+1.5 0-24:.+2.5        | FAIL         |
            accuracy      | 0-29:. 20-29:H+1.5                          | FAIL         |
            latency       | 0-29:. 0-29:.+1.5                           | PASS         | 100
            integrity     | 0-19:. 20-25:H 26-39:. 20-25:n+1.5          | FAIL         | 6.1
            integrity     | 0-19:. 20:H 21:n+3.5 22:H 23:n+1.5 24:H 25-39:. | FAIL     | 5.1
            # An epoch whose time was garbled does not make those after it late.
            accuracy      | 0-19:. 900:-+-880 20-39:H                   | FAIL         |
            """)
    void verdictAndFigure(String check, String run, Verdict verdict, Double measured) {
        play(run);
        Judge judge = CheckSpec.readAll(Yaml.parse(Path.of("check"), CHECKS.get(check)))
                .getFirst()
                .start(new Circumstances(true, 1000, Optional.empty()));
        moments.forEach(judge::accept);
        Finding finding = judge.finish();

        assertThat(finding.verdict()).as(finding.reason()).isEqualTo(verdict);
        if (measured != null) {
            assertThat(finding.measured().orElseThrow()).isCloseTo(measured, within(0.02));
        }
    }

    @Override
    public void moment(Moment moment, Optional<Geodetic> truth) {
        moments.add(moment);
    }

    @Override
    public void bank(double timeS, Geodetic position, BankOpinion opinion) {}

    private void play(String run) {
        List<Step> steps = new ArrayList<>();
        for (String word : run.split(" +")) {
            String[] range = word.split(":")[0].split("-");
            String fate = word.split(":")[1];
            double lateS = fate.length() > 1 ? Double.parseDouble(fate.substring(2)) : 0;
            IntStream.rangeClosed(Integer.parseInt(range[0]), Integer.parseInt(range[range.length - 1]))
                    .forEach(epochS -> add(epochS, fate.charAt(0), epochS + lateS, steps));
        }
        Iterator<TrackPoint> truth = IntStream.range(0, 100)
                .mapToObj(timeS -> new TrackPoint(START.plusSeconds(timeS), HERE))
                .iterator();
        Timeline timeline = new Timeline(record(), new Truth(() -> truth.hasNext() ? truth.next() : null), this);
        steps.stream()
                .sorted(Comparator.comparingDouble(Step::atS))
                .forEach(step -> step.action().accept(timeline));
        assertThat(timeline.finish()).isEmpty();
    }

    private static void add(int epochS, char fate, double sentS, List<Step> steps) {
        GpsTime time = START.plusSeconds(epochS);
        GpsTime sent = START.plusSeconds(sentS);
        Timeline.Dispatch dispatch = new Timeline.Dispatch(sent, sent, 0);
        FixSample fix = new FixSample(time, Optional.of(HERE).filter(_ -> fate != '_'), Optional.empty());
        if (fate != 'g' && fate != 'F') {
            steps.add(new Step(sentS, timeline -> {
                if (!timeline.isGarbled(time, dispatch)) {
                    timeline.fixSent(fix, dispatch);
                }
            }));
        }
        if (fate != '-' && fate != '_') {
            PositionReport report = new PositionReport(
                    time,
                    Optional.of(fate == 'H' || fate == 'F' ? ELSEWHERE : HERE).filter(_ -> fate != 'n'),
                    true,
                    OptionalDouble.of(5),
                    false,
                    OptionalInt.empty());
            steps.add(new Step(sentS + 0.1, timeline -> timeline.report(report, sent.plusSeconds(0.1), true)));
        }
    }

    private static RunRecord record() {
        List<InjectedFault> faults = List.of(new InjectedFault("drop", 0, 100, List.of(), false));
        return new RunRecord(
                1,
                "",
                "",
                1,
                true,
                false,
                "simd",
                START.nanosSinceGpsEpoch(),
                100,
                0,
                0,
                Map.of(),
                faults,
                List.of(),
                Map.of());
    }
}
