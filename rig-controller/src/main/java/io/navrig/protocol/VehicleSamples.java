package io.navrig.protocol;

import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gathers the values of bus signals into samples. Each value is used once. */
final class VehicleSamples {
    /** Values further apart than this do not describe one instant. */
    private static final double MAX_SPREAD_S = 0.25;

    private final List<Group> groups;

    private static final class Group {
        private final Readout readout;
        private final int[] mapped;
        private final double[] values;
        private final GpsTime[] times;

        Group(Readout readout, SignalMap map) {
            this.readout = readout;
            List<Quantity> parts = readout.parts();
            mapped = IntStream.range(0, parts.size())
                    .filter(i -> map.has(parts.get(i)))
                    .toArray();
            values = new double[parts.size()];
            times = new GpsTime[parts.size()];
            Arrays.fill(values, Double.NaN);
        }

        boolean isWhole(GpsTime now) {
            return Arrays.stream(mapped)
                    .allMatch(i -> !Double.isNaN(values[i]) && now.secondsSince(times[i]) <= MAX_SPREAD_S);
        }
    }

    VehicleSamples(SignalMap map) {
        groups = Stream.concat(
                        Readout.WHEELS.stream()
                                .filter(wheels -> wheels.isServedBy(map))
                                .limit(1),
                        Readout.OTHERS.stream().filter(other -> other.isServedBy(map)))
                .map(readout -> new Group(readout, map))
                .toList();
    }

    boolean uses(Quantity quantity) {
        return groups.stream().anyMatch(group -> group.readout.parts().contains(quantity));
    }

    void accept(Quantity quantity, double value, GpsTime now, Consumer<Sample> samples) {
        for (Group group : groups) {
            int index = group.readout.parts().indexOf(quantity);
            if (index < 0) {
                continue;
            }
            group.values[index] = value;
            group.times[index] = now;
            if (group.isWhole(now)) {
                samples.accept(group.readout.maker().apply(now, group.values));
                Arrays.fill(group.values, Double.NaN);
            }
        }
    }
}
