package io.navrig.fault;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Observation;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The count of the carrier's cycles jumps, once or again and again, and stays wrong. */
final class CycleSlipFault implements Fault {
    private final Aim aim;
    private final double cycles;
    private final boolean flagged;
    private final double everyS;

    CycleSlipFault(Setting setting) {
        aim = Aim.named(setting.allow(Aim.KEYS, "cycles", "flagged", "every"));
        cycles = setting.get("cycles", "1").number(-1000, 1000);
        if (cycles == 0 || 2 * cycles != Math.rint(2 * cycles)) {
            throw setting.get("cycles").error("must be a whole or half number of cycles, and not zero");
        }
        flagged = setting.get("flagged", "false").flag();
        everyS = setting.find("every")
                .map(every -> every.quantity(Dimension.TIME, "10ms", "168h"))
                .orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public Effect begin(Sky sky, Dice dice) {
        return new Slipping(new Targets(aim, sky, dice));
    }

    private record Shown(long slips, GpsTime since) {}

    private final class Slipping implements Effect {
        private final Targets targets;
        private final Map<Channel, Shown> shown = new HashMap<>();
        private long slips;
        private @Nullable GpsTime lastEpoch;

        Slipping(Targets targets) {
            this.targets = targets;
        }

        @Override
        public List<Sample> apply(Sample sample, double sinceOnsetS) {
            // A nanosecond more, so that a slip that is due on a sample is not put off by rounding.
            slips = Math.max(slips, 1 + (long) ((sinceOnsetS + 1e-9) / everyS));
            if (sample instanceof GnssEpoch epoch && !epoch.time().equals(lastEpoch)) {
                targets.meet(epoch);
            } else if (sample instanceof AntennaEpoch antenna) {
                targets.meet(antenna);
            }
            return afterEnd(sample, sinceOnsetS);
        }

        @Override
        public boolean lingers() {
            return true;
        }

        @Override
        public List<Sample> afterEnd(Sample sample, double sinceOnsetS) {
            return List.of(
                    switch (sample) {
                        case GnssEpoch epoch -> slipped(epoch);
                        case AntennaEpoch antenna ->
                            antenna.withRays(
                                    antenna.rays().stream().map(this::inverted).toList());
                        default -> sample;
                    });
        }

        private GnssEpoch slipped(GnssEpoch epoch) {
            boolean isSent = !epoch.time().equals(lastEpoch);
            lastEpoch = epoch.time();
            List<Observation> observations = new ArrayList<>();
            for (Observation each : epoch.observations()) {
                if (!targets.includes(each.satellite(), each.signal())) {
                    observations.add(each);
                    continue;
                }
                Shown last = shown.get(Channel.of(each));
                boolean fresh =
                        last == null || last.slips() != slips || last.since().equals(epoch.time());
                if (isSent && fresh && !Double.isNaN(each.phaseCycles())) {
                    shown.put(Channel.of(each), new Shown(slips, epoch.time()));
                }
                observations.add(Locks.slipped(each, slips * cycles, flagged && fresh));
            }
            return new GnssEpoch(epoch.time(), observations);
        }

        /** Whole cycles leave a wave as it was. Half of one inverts it, which a Costas loop rides through unaware. */
        private AntennaEpoch.Ray inverted(AntennaEpoch.Ray ray) {
            return targets.includes(ray.satellite(), Signal.L1_CA) && slips * cycles % 1 != 0
                    ? ray.shifted(0, Signal.L1_CA.wavelengthM() / 2, 0, 0)
                    : ray;
        }

        @Override
        public List<Satellite> satellites() {
            return targets.satellites();
        }

        @Override
        public void confirm() {
            targets.confirm();
        }
    }
}
