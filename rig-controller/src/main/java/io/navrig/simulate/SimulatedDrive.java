package io.navrig.simulate;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.drive.Drive;
import io.navrig.format.LoggedFix;
import io.navrig.format.TrackPoint;
import io.navrig.format.track.TrackFiles;
import io.navrig.input.Dimension;
import io.navrig.input.InputException;
import io.navrig.input.Setting;
import io.navrig.input.Source;
import io.navrig.input.Wording;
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
import org.jspecify.annotations.Nullable;

/** A drive made up from a scenario's {@code simulate} section. */
public final class SimulatedDrive implements Drive {
    private static final int MAX_ROUTE_POINTS = 1_000_000;
    private static final long STEP_NS = 1_000_000_000L / Vehicle.STEPS_PER_S;
    private static final int STEPS_PER_CHASSIS_SAMPLE = 2;
    private static final int STEPS_PER_TRUTH_POINT = 10;

    private final GpsTime start;
    private final long steps;
    private final SimulatedSky sky;
    private final boolean errorFree;
    private final Route route;

    private final List<Path> inputs = new ArrayList<>();

    public SimulatedDrive(Setting simulate) {
        simulate.allow(SimulatedSky.KEYS, "start", "duration", "position", "route", "speed", "noise");
        start = startTime(simulate.get("start"));
        steps = Math.round(simulate.get("duration").quantity(Dimension.TIME, "1s", "168h") * Vehicle.STEPS_PER_S);
        sky = new SimulatedSky(simulate, start, start.plusNanos(steps * STEP_NS));
        errorFree = simulate.get("noise", "on")
                .choice("value", Map.of("on", false, "off", true, "true", false, "false", true));
        route = "route".equals(simulate.exactlyOneOf("position", "route"))
                ? route(simulate, inputs)
                : standstill(simulate);
        inputs.addAll(sky.inputs());
    }

    @Override
    public GpsTime start() {
        return start;
    }

    @Override
    public Source<Sample> samples(long seed, Consumer<String> notices) {
        return samples(seed, false);
    }

    @Override
    public Optional<Source<Sample>> samplesWithSignal(long seed, Consumer<String> notices) {
        return Optional.of(samples(seed, true));
    }

    private Source<Sample> samples(long seed, boolean withRays) {
        SplittableRandom random = new SplittableRandom(seed);
        VehicleSensors sensors = new VehicleSensors(random.split());
        SimulatedSky.Reception reception = sky.receive(random.split(), errorFree, withRays);
        // Navigation data falls between epochs, so each epoch is handed over with the samples that lead up to it.
        List<Sample> leadingUp = new ArrayList<>();
        return moments(steps).flatMap(moment -> {
            List<Sample> ready = new ArrayList<>();
            boolean epochDue = moment.step() % sky.stepsPerEpoch() == 0;
            leadingUp.addAll(reception.at(
                    moment.step(),
                    moment.time(),
                    seconds -> antenna(moment.vehicle().after(seconds))));
            if (moment.step() % STEPS_PER_CHASSIS_SAMPLE == 0) {
                leadingUp.add(sensors.wheels(moment.time(), moment.vehicle()));
                leadingUp.add(sensors.yawRate(moment.time(), moment.vehicle()));
                leadingUp.add(sensors.steering(moment.time(), moment.vehicle()));
            }
            leadingUp.add(sensors.imu(moment.time(), moment.vehicle()));
            if (epochDue || moment.step() == steps - 1) {
                ready.addAll(leadingUp);
                ready.sort(Comparator.comparing(Sample::time));
                leadingUp.clear();
            }
            return ready;
        });
    }

    @Override
    public Optional<Source<TrackPoint>> truth() {
        return Optional.of(moments(steps + 1)
                .flatMap(moment -> moment.step() % STEPS_PER_TRUTH_POINT == 0
                                || moment.step() % sky.stepsPerEpoch() == 0
                        ? List.of(new TrackPoint(moment.time(), moment.vehicle().position()))
                        : List.of()));
    }

    @Override
    public List<Path> inputs() {
        return List.copyOf(inputs);
    }

    private static Antenna antenna(VehicleState state) {
        return new Antenna(state.position(), state.velocityEnuMps(), state.headingRad(), state.travelledM());
    }

    private record Moment(long step, GpsTime time, VehicleState vehicle) {}

    private Source<Moment> moments(long count) {
        Vehicle vehicle = new Vehicle(route);
        return new Source<>() {
            private long next;

            @Override
            public @Nullable Moment next() {
                long step = next++;
                return step < count ? new Moment(step, start.plusNanos(step * STEP_NS), vehicle.step()) : null;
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

    private static Route route(Setting simulate, List<Path> inputs) {
        Path file = simulate.get("route").existingFile();
        inputs.add(file);
        OptionalDouble speedMps = simulate.find("speed").stream()
                .mapToDouble(speed -> speed.quantity(Dimension.SPEED, "1km/h", "250km/h"))
                .findFirst();
        List<LoggedFix> points = new ArrayList<>();
        try (Source<LoggedFix> path = TrackFiles.wholePath(file)) {
            path.forEach(point -> {
                if (points.size() == MAX_ROUTE_POINTS) {
                    throw new InputException(file, "a route may have " + MAX_ROUTE_POINTS + " points at most");
                }
                if (Math.abs(point.position().latDeg()) > 89
                        || Math.abs(point.position().heightM()) > 10_000) {
                    throw new InputException(
                            file,
                            "point " + (points.size() + 1) + " is within 1 degree of a pole, or 10 km off the ground");
                }
                points.add(point);
            });
        }
        Route route = points.isEmpty() ? null : new Route(points, speedMps);
        if (route == null || route.lengthM() == 0) {
            throw simulate.get("route").error(file + " needs two or more track or route points, at least 2 m apart");
        }
        return route;
    }

    private static Route standstill(Setting simulate) {
        simulate.find("speed").ifPresent(speed -> {
            throw speed.error("needs a 'route'; a 'position' is at rest");
        });
        Setting position = simulate.get("position").allow("lat", "lon", "height");
        Geodetic place = Geodetic.ofDegrees(
                position.get("lat").number(-89, 89),
                position.get("lon").number(-180, 180),
                position.get("height", "0m").quantity(Dimension.LENGTH, "-500m", "10km"));
        return new Route(List.of(new LoggedFix(Optional.empty(), place)), OptionalDouble.empty());
    }
}
