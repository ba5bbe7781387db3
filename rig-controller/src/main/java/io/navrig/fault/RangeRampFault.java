package io.navrig.fault;

import io.navrig.core.sample.AntennaEpoch.Ray;
import io.navrig.core.sample.Observation;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.List;
import java.util.Optional;

/** A range error that grows steadily, in code, phase and Doppler alike, as from a failing satellite clock. */
final class RangeRampFault extends SignalFault {
    private final double rateMps;

    RangeRampFault(Setting setting) {
        super(Aim.named(setting.allow(Aim.KEYS, "rate")));
        rateMps = setting.get("rate").quantity(Dimension.SPEED, "-1000m/s", "1000m/s");
    }

    @Override
    public boolean grows() {
        return true;
    }

    @Override
    Optional<Observation> change(Observation observation, Now now) {
        double errorM = rateMps * now.sinceOnsetS();
        return Optional.of(observation.shifted(errorM, errorM, rateMps, 0));
    }

    @Override
    List<Ray> change(List<Ray> rays, Now now) {
        double errorM = rateMps * now.sinceOnsetS();
        return shifted(rays, errorM, errorM, rateMps, 0);
    }
}
