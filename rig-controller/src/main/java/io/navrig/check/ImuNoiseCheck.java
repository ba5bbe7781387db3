package io.navrig.check;

import io.navrig.core.sample.ImuSample;
import io.navrig.input.Setting;
import io.navrig.input.Window;
import io.navrig.input.Wording;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** Holds the Allan figures of a device's own IMU, captured at rest, against limits. */
final class ImuNoiseCheck implements Check {
    private static final List<Verdict> GRAVEST_FIRST = List.of(Verdict.FAIL, Verdict.INCONCLUSIVE, Verdict.PASS);

    private final List<AllanLimit> limits;
    private final Optional<String> link;
    private final Window window;
    private final double minCoverage;

    ImuNoiseCheck(Setting check) {
        check.allow(CheckSpec.COMMON_KEYS, "gyro", "accelerometer", "link", Coverage.KEY);
        limits = AllanLimit.readAll(check);
        if (limits.isEmpty()) {
            throw check.error("needs a limit, such as 'gyro: { noise: 0.5deg/sqrt(h) }'");
        }
        link = check.find("link").map(Setting::text);
        window = Window.read(check);
        minCoverage = Coverage.readRequired(check);
    }

    @Override
    public Set<CheckSpec.Need> needs() {
        return Set.of(CheckSpec.Need.CAPTURED_IMU);
    }

    @Override
    public boolean usesTruth() {
        return false;
    }

    @Override
    public Judge start(Circumstances run) {
        ImuCapture capture = new ImuCapture();
        return new Judge() {
            @Override
            public void captured(String from, double arrivalS, ImuSample sample) {
                if (link.orElse(from).equals(from)) {
                    capture.add(from, arrivalS, sample);
                }
            }

            @Override
            public void accept(Moment moment) {}

            @Override
            public Finding finish() {
                return judge(capture, Math.min(window.toS(), run.durationS()) - window.fromS());
            }
        };
    }

    private Finding judge(ImuCapture capture, double windowS) {
        List<AllanLimit.Reading> readings = limits.stream()
                .flatMap(limit -> limit.readings(capture.allan()).stream())
                .toList();
        Map<String, Number> details =
                new HashMap<>(Map.of("samples", capture.allan().count()));
        readings.forEach(reading -> details.merge(
                reading.limit().key(), reading.value(), (a, b) -> Math.max(a.doubleValue(), b.doubleValue())));
        Optional<String> flaw = capture.flaw(windowS, minCoverage)
                .or(() -> Optional.of("the samples are too far apart for an Allan deviation at 1 s")
                        .filter(_ -> readings.size() < 3 * limits.size()));
        if (flaw.isPresent()) {
            AllanLimit first = limits.getFirst();
            return new Finding(
                    Verdict.INCONCLUSIVE,
                    OptionalDouble.empty(),
                    first.max(),
                    first.unit(),
                    flaw.get(),
                    OptionalDouble.empty(),
                    details);
        }
        AllanLimit.Reading worst = Collections.min(
                readings,
                Comparator.<AllanLimit.Reading>comparingInt(reading -> GRAVEST_FIRST.indexOf(reading.verdict()))
                        .thenComparingDouble(
                                reading -> -reading.value() / reading.limit().max()));
        return new Finding(
                worst.verdict(),
                OptionalDouble.of(worst.value()),
                worst.limit().max(),
                worst.limit().unit(),
                worst.describe()
                        + (worst.verdict() == Verdict.INCONCLUSIVE
                                ? ", and a capture of " + Wording.seconds(windowS)
                                        + " is too short to tell on which side it is"
                                : ""),
                OptionalDouble.empty(),
                details);
    }
}
