package io.navrig.fault;

import io.navrig.core.sample.AntennaEpoch.Ray;
import io.navrig.core.sample.RecordedSignal;
import io.navrig.core.sample.Sample;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.List;

/** Signals arrive weaker, as under trees or through a bad cable. */
final class Cn0LossFault extends WeakSignalFault {
    private final double lossDb;

    Cn0LossFault(Setting setting) {
        super(Aim.allUnlessNamed(setting.allow(Aim.KEYS, "loss", "ramp", "threshold")));
        lossDb = setting.get("loss").quantity(Dimension.LEVEL, "0.1dB", "60dB");
    }

    @Override
    double lossDb(Channel channel, Now now) {
        return lossDb * share(now);
    }

    @Override
    List<Ray> change(List<Ray> rays, Now now) {
        return shifted(rays, 0, 0, 0, -lossDb * share(now));
    }

    @Override
    Sample changeWhole(Sample sample, Now now) {
        return sample instanceof RecordedSignal recorded && aim().coversBaseband()
                ? new RecordedSignal(recorded.time(), recorded.lossDb() + lossDb * share(now))
                : sample;
    }
}
