package io.navrig.fault;

import io.navrig.core.sample.AntennaEpoch.Ray;
import io.navrig.core.sample.Observation;
import io.navrig.input.Setting;
import java.util.List;
import java.util.Optional;

/** The receiver's clock, or those of some satellites, jump or run ahead. */
final class ClockFault extends SignalFault {
    private final boolean ofReceiver;
    private final double stepM;
    private final double rateMps;

    private ClockFault(Setting setting, double stepM, double rateMps) {
        super(setting.find("satellites").isPresent() ? Aim.named(setting) : Aim.all(setting));
        ofReceiver = setting.find("satellites").isEmpty();
        this.stepM = stepM;
        this.rateMps = rateMps;
    }

    /** Beyond the bound, a device's corrected time would no longer be that of the epoch that it answers. */
    static Fault step(Setting setting) {
        setting.allow(FaultSpec.COMMON_KEYS, "satellites", "step");
        return new ClockFault(setting, ClockError.rangeM(setting.get("step"), "5ms"), 0);
    }

    static Fault ramp(Setting setting) {
        setting.allow(FaultSpec.COMMON_KEYS, "satellites", "rate");
        return new ClockFault(setting, 0, ClockError.rateMps(setting.get("rate")));
    }

    @Override
    public boolean grows() {
        return rateMps != 0;
    }

    @Override
    public boolean movesFixes() {
        return !aim().satellites().isAll();
    }

    @Override
    Optional<Observation> change(Observation observation, Now now) {
        double aheadM = aheadM(now);
        return Optional.of(
                ofReceiver
                        ? ClockError.lagged(observation, aheadM, rateMps, now)
                        : observation.shifted(-aheadM, -aheadM, -rateMps, 0));
    }

    /** A receiver cannot tell its own clock running ahead from every signal coming late. */
    @Override
    List<Ray> change(List<Ray> rays, Now now) {
        double aheadM = aheadM(now);
        return ofReceiver
                ? rays.stream()
                        .map(ray -> ClockError.lagged(ray, aheadM, rateMps))
                        .toList()
                : shifted(rays, -aheadM, -aheadM, -rateMps, 0);
    }

    private double aheadM(Now now) {
        return stepM + rateMps * now.sinceOnsetS();
    }
}
