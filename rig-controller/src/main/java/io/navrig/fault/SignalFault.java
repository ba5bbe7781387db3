package io.navrig.fault;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.AntennaEpoch.Ray;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Observation;
import io.navrig.core.sample.RangeEpoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A fault that changes or removes some signals, both as they are measured and as they arrive at the antenna. */
abstract class SignalFault implements Fault {
    private final Aim aim;

    /** One instant of a fault under way. */
    record Now(GpsTime time, double sinceOnsetS, Sky sky, Dice dice, Locks locks) {}

    SignalFault(Aim aim) {
        this.aim = aim;
    }

    final Aim aim() {
        return aim;
    }

    /** Empty when the signal is lost. */
    abstract Optional<Observation> change(Observation observation, Now now);

    /** The rays that arrive instead of those of one satellite. Its direct one, if it has one, is the first. */
    abstract List<Ray> change(List<Ray> rays, Now now);

    /** What it does to a sample as a whole: to a fix, to recorded baseband, or to the antenna apart from its rays. */
    Sample changeWhole(Sample sample, Now now) {
        return sample;
    }

    /** Whether the satellites to log are those that it removed, since it names none. */
    boolean findsItsOwnSatellites() {
        return false;
    }

    static List<Ray> shifted(List<Ray> rays, double codeM, double carrierM, double rateMps, double gainDb) {
        return rays.stream()
                .map(ray -> ray.shifted(codeM, carrierM, rateMps, gainDb))
                .toList();
    }

    @Override
    public final Effect begin(Sky sky, Dice dice) {
        return new Acting(sky, dice);
    }

    private final class Acting implements Effect {
        private final Sky sky;
        private final Dice dice;
        private final Targets targets;
        private final Locks locks;
        private final Set<Satellite> removed = new TreeSet<>();
        private @Nullable GpsTime lastEpoch;

        Acting(Sky sky, Dice dice) {
            this.sky = sky;
            this.dice = dice;
            targets = new Targets(aim, sky, dice);
            locks = new Locks(dice);
        }

        @Override
        public List<Sample> apply(Sample sample, double sinceOnsetS) {
            Now now = new Now(sample.time(), sinceOnsetS, sky, dice, locks);
            return List.of(
                    switch (sample) {
                        case GnssEpoch epoch -> measured(epoch, now);
                        case RangeEpoch epoch ->
                            PlacedRanges.changed(epoch, measured(PlacedRanges.measured(epoch), now));
                        case AntennaEpoch antenna -> changeWhole(received(antenna, now), now);
                        default -> changeWhole(sample, now);
                    });
        }

        @Override
        public boolean lingers() {
            return !locks.isUntouched();
        }

        @Override
        public List<Sample> afterEnd(Sample sample, double sinceOnsetS) {
            return List.of(sample instanceof GnssEpoch epoch ? tracked(epoch, Optional::of) : sample);
        }

        private GnssEpoch measured(GnssEpoch epoch, Now now) {
            if (!epoch.time().equals(lastEpoch)) {
                targets.meet(epoch);
            }
            return tracked(
                    epoch,
                    each -> targets.includes(each.satellite(), each.signal()) ? change(each, now) : Optional.of(each));
        }

        private GnssEpoch tracked(GnssEpoch epoch, Function<Observation, Optional<Observation>> change) {
            boolean isSent = !epoch.time().equals(lastEpoch);
            lastEpoch = epoch.time();
            List<Observation> kept = new ArrayList<>();
            for (Observation observation : epoch.observations()) {
                Optional<Observation> changed = change.apply(observation);
                if (isSent && changed.isPresent()) {
                    locks.hold(observation, epoch.time());
                } else if (isSent) {
                    locks.lose(observation);
                    if (observation
                            .signal()
                            .isPrimaryFor(observation.satellite().constellation())) {
                        removed.add(observation.satellite());
                    }
                }
                changed.ifPresent(held -> kept.add(locks.slipped(held, epoch.time())));
            }
            return new GnssEpoch(epoch.time(), kept);
        }

        private AntennaEpoch received(AntennaEpoch antenna, Now now) {
            targets.meet(antenna);
            Map<Satellite, List<Ray>> bySatellite = new LinkedHashMap<>();
            antenna.rays()
                    .forEach(ray -> bySatellite
                            .computeIfAbsent(ray.satellite(), _ -> new ArrayList<>())
                            .add(ray));
            List<Ray> rays = new ArrayList<>();
            boolean changed = false;
            for (List<Ray> own : bySatellite.values()) {
                List<Ray> instead = targets.includes(own.getFirst().satellite(), Signal.L1_CA) ? change(own, now) : own;
                changed |= !instead.equals(own);
                rays.addAll(instead);
            }
            return changed ? antenna.withRays(rays) : antenna;
        }

        @Override
        public List<Satellite> satellites() {
            return findsItsOwnSatellites() ? List.copyOf(removed) : targets.satellites();
        }

        @Override
        public boolean removedSatellites() {
            return !removed.isEmpty();
        }

        @Override
        public void confirm() {
            targets.confirm();
        }
    }
}
