package io.navrig.simulate;

import io.navrig.core.geo.Vec3;
import io.navrig.core.map.LaneMap;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.Epoch;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.IonosphereUpdate;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.SensorGap;
import io.navrig.core.sample.SlamPose;
import io.navrig.core.sample.SteeringAngle;
import io.navrig.core.sample.StereoFrame;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import io.navrig.core.vehicle.Installation;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.setup.ImuFigures;
import io.navrig.setup.Installations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** The sensors that a scenario puts on the vehicle: where they are, and how late they report. */
final class VehicleSensors {
    static final List<String> KEYS = List.of(
            "vehicle",
            "lever_arms",
            "latency",
            "imu",
            "wheels",
            "yaw_rate",
            "lane_camera",
            "slam",
            SimulatedStereo.KEY);
    static final Map<String, Boolean> SWITCH = Map.of("on", true, "off", false, "true", true, "false", false);

    private final Installation installation;
    /** Each keeps its place whether it is there or not, so that adding one leaves the others' noise as it was. */
    private final List<Optional<? extends Sensor.Model>> models;

    private final Map<Origin, Long> latenciesNs = new EnumMap<>(Origin.class);

    private enum Origin {
        GNSS,
        IMU,
        WHEELS,
        LANE_CAMERA,
        SLAM,
        STEREO_CAMERA;

        String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** One play of them all. */
    interface Readings {
        /** Gives the samples from the state's time up to the next step's. */
        void take(GpsTime time, VehicleState state, Consumer<Sample> samples);
    }

    VehicleSensors(Setting simulate, Road road, Optional<LaneMap> givenMap) {
        ImuFigures figures = ImuFigures.read(simulate.get("imu", "consumer"));
        installation = Installations.read(simulate);
        Vec3 cameraFrdM = installation.cameraFrdM();
        LaneCamera.View view = givenMap.<LaneCamera.View>map(map -> new MapView(map, cameraFrdM))
                .orElseGet(() -> new RoadView(road, cameraFrdM));
        Optional<LaneCamera> camera = optional(simulate, "lane_camera").map(on -> LaneCamera.read(on, view));
        Optional<MonocularSlam> slam = optional(simulate, "slam").map(on -> new MonocularSlam(on, cameraFrdM));
        Chassis chassis = new Chassis(simulate, installation);
        Imu imu = new Imu(figures, installation.imuFrdM());
        Optional<Sensor.Model> stereo =
                optional(simulate, SimulatedStereo.KEY).map(on -> SimulatedStereo.onVehicle(on, cameraFrdM));
        models = List.of(Optional.of(chassis), Optional.of(imu), camera, slam, stereo);
        Map<Origin, Optional<?>> extras =
                Map.of(Origin.LANE_CAMERA, camera, Origin.SLAM, slam, Origin.STEREO_CAMERA, stereo);

        Setting latency = simulate.get("latency", "")
                .allow(Arrays.stream(Origin.values()).map(Origin::key).toList());
        for (Origin origin : Origin.values()) {
            latency.find(origin.key()).ifPresent(given -> {
                if (Optional.empty().equals(extras.get(origin))) {
                    throw given.error("this has no effect without '" + origin.key() + ": on'");
                }
                latenciesNs.put(origin, Math.round(given.quantity(Dimension.TIME, "0s", "500ms") * 1e9));
            });
        }
    }

    Vec3 antennaFrdM() {
        return installation.antennaFrdM();
    }

    Installation installation() {
        return installation;
    }

    long latencyNs(Sample sample) {
        Origin origin = switch (sample) {
            case Epoch _, EphemerisUpdate _, IonosphereUpdate _, FixSample _ -> Origin.GNSS;
            case ImuSample _ -> Origin.IMU;
            case WheelSpeeds _, YawRate _, SteeringAngle _ -> Origin.WHEELS;
            case LaneMarking _ -> Origin.LANE_CAMERA;
            case SlamPose _ -> Origin.SLAM;
            case StereoFrame _ -> Origin.STEREO_CAMERA;
            case SensorGap gap ->
                switch (gap.sensor()) {
                    case IMU -> Origin.IMU;
                    case YAW_RATE -> Origin.WHEELS;
                    case LEFT_MARKING, RIGHT_MARKING -> Origin.LANE_CAMERA;
                    case SLAM -> Origin.SLAM;
                    case STEREO -> Origin.STEREO_CAMERA;
                };
            default -> null;
        };
        return origin == null ? 0 : latenciesNs.getOrDefault(origin, 0L);
    }

    Readings switchOn(GpsTime start, SplittableRandom random, boolean errorFree) {
        List<Readings> all = new ArrayList<>();
        for (Optional<? extends Sensor.Model> model : models) {
            SplittableRandom own = random.split();
            model.ifPresent(fitted -> all.add(paced(fitted.switchOn(own, errorFree), fitted.rateHz(), start)));
        }
        return (time, state, samples) -> all.forEach(sensor -> sensor.take(time, state, samples));
    }

    private static Readings paced(Sensor sensor, double rateHz, GpsTime start) {
        return new Readings() {
            private long count;
            private GpsTime due = start;

            @Override
            public void take(GpsTime time, VehicleState state, Consumer<Sample> samples) {
                while (due.secondsSince(time) < Vehicle.STEP_S) {
                    sensor.read(due, state.after(due.secondsSince(time)), samples);
                    due = start.plusSeconds(++count / rateHz);
                }
            }
        };
    }

    /** Its settings, if it is switched on or has any. */
    static Optional<Setting> optional(Setting simulate, String key) {
        Setting sensor = simulate.get(key, "off");
        if (!sensor.isMapping()) {
            if (!sensor.choice("value", SWITCH)) {
                return Optional.empty();
            }
            sensor.replace("");
        }
        return Optional.of(sensor);
    }
}
