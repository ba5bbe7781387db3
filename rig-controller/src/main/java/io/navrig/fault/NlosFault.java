package io.navrig.fault;

import io.navrig.core.sample.AntennaEpoch.Ray;
import io.navrig.core.sample.Observation;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.List;
import java.util.Optional;

/** The direct signal is blocked, and the receiver tracks a longer and weaker reflection. */
final class NlosFault extends SignalFault {
    private final double delayM;
    private final double attenuationDb;

    NlosFault(Setting setting) {
        super(Aim.named(setting.allow(Aim.KEYS, "delay", "attenuation")));
        delayM = setting.get("delay").quantity(Dimension.LENGTH, "1mm", "100km");
        attenuationDb = setting.get("attenuation", "6dB").quantity(Dimension.LEVEL, "0dB", "30dB");
    }

    @Override
    Optional<Observation> change(Observation observation, Now now) {
        return Optional.of(observation.shifted(delayM, delayM, 0, -attenuationDb));
    }

    @Override
    List<Ray> change(List<Ray> rays, Now now) {
        return shifted(rays, delayM, delayM, 0, -attenuationDb);
    }
}
