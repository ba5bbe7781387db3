package io.navrig.fault;

import io.navrig.core.sample.AntennaEpoch.Ray;
import io.navrig.core.sample.Observation;
import io.navrig.input.Setting;
import java.util.List;
import java.util.Optional;

/** Satellites vanish. The epochs go on, so the device still sees time pass. */
final class OutageFault extends SignalFault {
    OutageFault(Setting setting) {
        super(setting.allow(KEYS).get("satellites", "all"));
    }

    @Override
    public boolean removesSignals() {
        return true;
    }

    @Override
    Optional<Observation> change(Observation observation, double sinceOnsetS) {
        return Optional.empty();
    }

    @Override
    List<Ray> change(Ray ray, double sinceOnsetS) {
        return List.of();
    }
}
