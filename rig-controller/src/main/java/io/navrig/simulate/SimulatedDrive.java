package io.navrig.simulate;

import io.navrig.core.estimate.Setup;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.drive.Drive;
import io.navrig.format.TrackPoint;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Source;
import io.navrig.input.Wording;
import java.io.IOException;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A drive made up from a scenario's {@code simulate} section. */
public final class SimulatedDrive implements Drive {
    private static final long STEP_NS = 1_000_000_000L / Vehicle.STEPS_PER_S;
    private static final int STEPS_PER_TRUTH_POINT = 10;
    private static final double NEAR_POLE_RAD = Math.toRadians(89.5);

    private final Setting setting;
    private final GpsTime start;
    private final long steps;
    private final SimulatedSky sky;
    private final boolean errorFree;
    private final MapChoice maps;
    private final RoadMapChoice roads;
    private final Itinerary itinerary;
    private final VehicleSensors sensors;
    private final SimulatedProducts products;

    /** The precise products fit the samples of this seed alone. */
    public SimulatedDrive(Setting simulate, long seed) {
        setting = simulate.allow(
                Stream.of(SimulatedSky.KEYS, Itinerary.KEYS, VehicleSensors.KEYS)
                        .flatMap(List::stream)
                        .toList(),
                "start",
                "duration",
                "noise",
                RoadMapChoice.KEY);
        start = startTime(simulate.get("start"));
        steps = Math.round(simulate.get("duration").quantity(Dimension.TIME, "1s", "168h") * Vehicle.STEPS_PER_S);
        sky = new SimulatedSky(simulate, start, start.plusNanos(steps * STEP_NS));
        errorFree = !simulate.get("noise", "on").choice("value", VehicleSensors.SWITCH);
        products = sky.products(skyRandom(seed), errorFree);
        maps = new MapChoice(simulate);
        itinerary = Itinerary.read(simulate, start, steps * Vehicle.STEP_S);
        roads = new RoadMapChoice(simulate, itinerary.plan(), steps, errorFree);
        sensors = new VehicleSensors(simulate, itinerary.road(), maps.given());
    }

    @Override
    public GpsTime start() {
        return start;
    }

    @Override
    public Source<Sample> samples(long seed, Consumer<String> notices) {
        return samples(seed, false, notices);
    }

    @Override
    public Optional<Source<Sample>> samplesWithSignal(long seed, Consumer<String> notices) {
        return Optional.of(samples(seed, true, notices));
    }

    @Override
    public long latencyNs(Sample sample) {
        return sensors.latencyNs(sample);
    }

    private Source<Sample> samples(long seed, boolean withRays, Consumer<String> notices) {
        itinerary.notices().forEach(notices);
        maps.notices().forEach(notices);
        roads.notices().forEach(notices);
        VehicleSensors.Readings readings = sensors.switchOn(start, new SplittableRandom(seed).split(), errorFree);
        SimulatedSky.Reception reception = sky.receive(skyRandom(seed), errorFree, withRays);
        // Navigation data falls between epochs, so each epoch is handed over with the samples that lead up to it.
        List<Sample> leadingUp = new ArrayList<>();
        return moments(steps, notices).flatMap(moment -> {
            leadingUp.addAll(reception.at(
                    moment.step(),
                    moment.time(),
                    seconds -> moment.vehicle().after(seconds).antenna(sensors.antennaFrdM())));
            readings.take(moment.time(), moment.vehicle(), leadingUp::add);
            boolean last = moment.step() == steps - 1;
            if (moment.step() % sky.stepsPerEpoch() != 0 && !last) {
                return List.of();
            }
            leadingUp.sort(Comparator.comparing(Sample::time));
            // A fast sensor has samples just after the epoch, and the next navigation data may come before those.
            int count = leadingUp.size();
            while (!last && moment.time().isBefore(leadingUp.get(count - 1).time())) {
                count--;
            }
            List<Sample> ready = List.copyOf(leadingUp.subList(0, count));
            leadingUp.subList(0, count).clear();
            return ready;
        });
    }

    @Override
    public Optional<Source<TrackPoint>> truth() {
        return Optional.of(moments(steps + 1, _ -> {})
                .flatMap(moment ->
                        moment.step() % STEPS_PER_TRUTH_POINT == 0 || moment.step() % sky.stepsPerEpoch() == 0
                                ? List.of(new TrackPoint(
                                        moment.time(),
                                        moment.vehicle().positionOf(sensors.antennaFrdM()),
                                        OptionalDouble.empty(),
                                        OptionalDouble.of(moment.vehicle().headingRad())))
                                : List.of()));
    }

    @Override
    public Setup setup() {
        return new Setup(sensors.installation(), maps.map(itinerary, steps, errorFree))
                .withRoads(roads.roads())
                .withProducts(Optional.of(products));
    }

    @Override
    public void writeProducts(Path folder) throws IOException {
        products.write(folder);
    }

    @Override
    public List<Path> inputs() {
        return Stream.of(
                        itinerary.inputs().stream(), sky.inputs().stream(), maps.file().stream(), roads.file().stream())
                .flatMap(paths -> paths)
                .toList();
    }

    /** The whole cycles in each satellite's phases until they first lose lock, in the order L1, L2, L5 or E1, E5b, E5a. */
    public Map<Satellite, List<Integer>> firstAmbiguities(long seed) {
        return sky.firstAmbiguities(skyRandom(seed));
    }

    /** The seed's first stream is the vehicle's sensors'. */
    private static SplittableRandom skyRandom(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        random.split();
        return random.split();
    }

    private record Moment(long step, GpsTime time, VehicleState vehicle) {}

    private Source<Moment> moments(long count, Consumer<String> notices) {
        Vehicle vehicle = new Vehicle(itinerary.plan().play(notices));
        return new Source<>() {
            private long next;

            @Override
            public @Nullable Moment next() {
                if (next == count) {
                    return null;
                }
                Moment moment = new Moment(next, start.plusNanos(next * STEP_NS), vehicle.step());
                if (Math.abs(moment.vehicle().position().latRad()) > NEAR_POLE_RAD) {
                    throw setting.error("after " + Wording.seconds(next * Vehicle.STEP_S)
                            + " the vehicle is within half a degree of a pole");
                }
                next++;
                return moment;
            }
        };
    }

    private static GpsTime startTime(Setting start) {
        try {
            OffsetDateTime time = OffsetDateTime.parse(
                    start.text().replaceFirst("^(\\S{10}) ", "$1T").replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2"));
            if (time.getYear() < 1981 || time.getYear() > 2079 || time.getNano() % STEP_NS != 0) {
                throw start.error("must lie in the years 1981 to 2079, on a whole multiple of 10 ms");
            }
            return UtcTime.of(time.toInstant()).toGps();
        } catch (DateTimeParseException e) {
            throw start.error(Wording.quote(start.text()) + " is not a time with a zone, such as 2026-03-02T10:00:00Z")
                    .because(e);
        }
    }
}
