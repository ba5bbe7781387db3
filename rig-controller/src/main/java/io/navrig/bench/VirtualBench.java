package io.navrig.bench;

import io.navrig.config.Rig;
import io.navrig.config.Scenario;
import io.navrig.core.estimate.Input;
import io.navrig.core.sample.Epoch;
import io.navrig.core.sample.RangeEpoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.StereoFrame;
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

    private static final String CAMERA = "camera: { serial: virtual, baud: 3000000, send: features }";

    private static final double FIRST_EPOCH_WITHIN_S = 60;
    private static final double FIRST_FRAME_WITHIN_S = 2;

    private VirtualBench() {}

    /** A filter on fixes gets the drive's own if it has any, as under {@code solve}, and else makes them from ranges. */
    public static Rig wiredFor(Scenario scenario, Optional<EstimatorSpec> estimator) {
        Setting written = Rig.virtualBenchAsWritten();
        Setting links = written.get("links");
        if (first(scenario, Epoch.class, FIRST_EPOCH_WITHIN_S).orElse(null) instanceof RangeEpoch) {
            links.get("gnss").get("send").replace("ranges");
        }
        if (estimator
                        .filter(spec -> spec.recipe().needs().contains(Input.FIXES))
                        .isPresent()
                && Rehearsal.hasFixes(scenario)) {
            links.entries().putAll(Yaml.parse(written.file(), FIXES).entries());
        }
        if (estimator
                        .filter(spec -> spec.recipe().needs().contains(Input.FEATURES))
                        .isPresent()
                || first(scenario, StereoFrame.class, FIRST_FRAME_WITHIN_S).isPresent()) {
            links.entries().putAll(Yaml.parse(written.file(), CAMERA).entries());
        }
        return estimator.map(spec -> Rig.of(written, spec)).orElseGet(() -> Rig.of(written));
    }

    private static Optional<Sample> first(Scenario scenario, Class<? extends Sample> kind, double withinS) {
        GpsTime start = scenario.drive().start();
        try (Source<Sample> samples = scenario.drive()
                .samples(scenario.seed(), _ -> {})
                .takeWhile(sample -> sample.time().secondsSince(start) < withinS)
                .flatMap(sample -> kind.isInstance(sample) ? List.of(sample) : List.of())) {
            return Optional.ofNullable(samples.next());
        }
    }
}
