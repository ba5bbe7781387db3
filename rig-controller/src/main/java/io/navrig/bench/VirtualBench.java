package io.navrig.bench;

import io.navrig.config.Rig;
import io.navrig.config.Scenario;
import io.navrig.core.estimate.Input;
import io.navrig.core.sample.Epoch;
import io.navrig.core.sample.RangeEpoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Setting;
import io.navrig.input.Source;
import io.navrig.input.Yaml;
import io.navrig.setup.EstimatorSpec;
import java.util.List;
import java.util.Optional;

/** The built-in bench, wired for what a drive has and an estimator takes. */
public final class VirtualBench {
    private static final String FIXES = "fixes: { serial: virtual, baud: 460800, send: nmea }";

    private VirtualBench() {}

    /** A filter on fixes gets the drive's own if it has any, as under {@code solve}, and else makes them from ranges. */
    public static Rig wiredFor(Scenario scenario, Optional<EstimatorSpec> estimator) {
        Setting written = Rig.virtualBenchAsWritten();
        Setting links = written.get("links");
        if (hasPlacedRanges(scenario)) {
            links.get("gnss").get("send").replace("ranges");
        }
        if (estimator
                        .filter(spec -> spec.recipe().needs().contains(Input.FIXES))
                        .isPresent()
                && Rehearsal.hasFixes(scenario)) {
            links.entries().putAll(Yaml.parse(written.file(), FIXES).entries());
        }
        return estimator.map(spec -> Rig.of(written, spec)).orElseGet(() -> Rig.of(written));
    }

    /** A drive starts with its first epoch, if it has any. */
    private static boolean hasPlacedRanges(Scenario scenario) {
        GpsTime start = scenario.drive().start();
        try (Source<Sample> epochs = scenario.drive()
                .samples(scenario.seed(), _ -> {})
                .takeWhile(sample -> sample.time().secondsSince(start) < 60)
                .flatMap(sample -> sample instanceof Epoch ? List.of(sample) : List.of())) {
            return epochs.next() instanceof RangeEpoch;
        }
    }
}
