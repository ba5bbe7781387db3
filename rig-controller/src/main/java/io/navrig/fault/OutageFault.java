package io.navrig.fault;

import io.navrig.core.sample.AntennaEpoch.Ray;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.Observation;
import io.navrig.core.sample.RecordedSignal;
import io.navrig.core.sample.Sample;
import io.navrig.input.Setting;
import java.util.List;
import java.util.Optional;

/** Signals vanish. The epochs go on, so the device still sees time pass. */
final class OutageFault extends SignalFault {
    OutageFault(Setting setting) {
        super(Aim.allUnlessNamed(setting.allow(Aim.KEYS)));
    }

    @Override
    public boolean removesSignals() {
        return aim().signals().names().isEmpty();
    }

    @Override
    Optional<Observation> change(Observation observation, Now now) {
        return Optional.empty();
    }

    @Override
    List<Ray> change(List<Ray> rays, Now now) {
        return List.of();
    }

    @Override
    Sample changeWhole(Sample sample, Now now) {
        return switch (sample) {
            case FixSample _
            when aim().isEverything() -> new FixSample(sample.time(), Optional.empty(), Optional.empty());
            case RecordedSignal _
            when aim().coversBaseband() -> new RecordedSignal(sample.time(), Double.POSITIVE_INFINITY);
            default -> sample;
        };
    }
}
