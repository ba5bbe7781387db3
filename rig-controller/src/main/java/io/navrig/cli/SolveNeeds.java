package io.navrig.cli;

import io.navrig.core.estimate.Input;
import io.navrig.core.estimate.Recipe;
import io.navrig.core.estimate.Setup;
import io.navrig.core.estimate.Solution;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.Epoch;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.IonosphereUpdate;
import io.navrig.core.sample.Sample;
import io.navrig.device.Supply;
import io.navrig.drive.Drive;
import io.navrig.input.InputException;
import io.navrig.input.Source;
import io.navrig.input.Wording;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds a drive against what an estimator takes. */
final class SolveNeeds {
    private static final Map<Input, String> HINTS = Map.of(
            Input.MAP, "give a Lanelet2 file with --map",
            Input.ROADS, "give an OpenStreetMap XML file with --map",
            Input.PRODUCTS, "give an SP3 file, and best the clock, bias and ANTEX files that go with it",
            Input.FEATURES,
                    "give a folder of stereo images with times, or set 'stereo_camera: on' in a simulated drive",
            Input.POSES, "give a TUM file, or set 'slam: on' in a simulated drive",
            Input.MARKINGS, "give a table of them with --columns, or set 'lane_camera: on' in a simulated drive");

    private static final Vec3 UPRIGHT_MPS2 = new Vec3(0, 0, -9.8);
    private static final double MAX_FROM_UPRIGHT_MPS2 = 4;
    private static final double NEAR_MAP_M = 50;

    private final Recipe recipe;

    /** One sample of each kind that has gone by. */
    private final Map<Class<?>, Sample> seen = new HashMap<>();

    private long epochs;
    private long fixes;
    private long inertial;
    private boolean metMap;
    private boolean metRoad;
    private Vec3 forceSumMps2 = Vec3.ZERO;

    SolveNeeds(Recipe recipe) {
        this.recipe = recipe;
    }

    /** Reads only as far as it must. */
    void require(Drive drive, Setup setup, long seed, Consumer<String> notices) {
        Supply supply = new Supply(recipe, setup);
        Set<Input> missing = supply.lacking();
        try (Source<Sample> samples = drive.samples(seed, notices)) {
            samples.takeWhile(_ -> supply.awaitsSamples()).forEach(supply::accept);
        }
        if (!missing.isEmpty()) {
            throw new InputException(recipe.name() + " needs what this drive lacks: "
                    + missing.stream()
                            .map(input ->
                                    input.noun() + (HINTS.containsKey(input) ? " (" + HINTS.get(input) + ")" : ""))
                            .collect(Collectors.joining("; ")));
        }
    }

    void see(Sample sample) {
        seen.putIfAbsent(sample.getClass(), sample);
        epochs += sample instanceof Epoch ? 1 : 0;
        fixes += sample instanceof FixSample ? 1 : 0;
        if (sample instanceof ImuSample imu) {
            inertial++;
            forceSumMps2 = forceSumMps2.plus(imu.specificForceFrdMps2());
        }
    }

    void see(Solution solution, Setup setup) {
        if (!metRoad && recipe.takes(Input.ROADS)) {
            metRoad = setup.roads().stream().anyMatch(roads -> roads.isNear(solution.position(), NEAR_MAP_M));
        }
        if (!metMap && recipe.takes(Input.MAP)) {
            LocalFrame frame = new LocalFrame(solution.position());
            metMap = setup.map().stream()
                    .anyMatch(map -> !map.near(frame, Vec3.ZERO, NEAR_MAP_M).isEmpty());
        }
    }

    /** On the map of another place, a lane filter gives a track that looks sound and owes nothing to the camera. */
    Optional<String> unusedMap(Setup setup) {
        return setup.map()
                .filter(_ -> !metMap && recipe.takes(Input.MAP))
                .map(_ -> "no position is within " + Wording.number(NEAR_MAP_M, 0)
                        + " m of a marking of the map, so the lane camera was of no use; is it the map of this road?");
    }

    Optional<String> unusedRoads(Setup setup) {
        return setup.roads()
                .filter(_ -> !metRoad && recipe.takes(Input.ROADS))
                .map(_ -> "no position is within " + Wording.number(NEAR_MAP_M, 0)
                        + " m of a road of the map, so it was of no use; is it the map of this drive?");
    }

    /** Over a drive, a car's accelerometers read little but gravity, so they show most wrong axes and units. */
    Optional<String> doubt() {
        Vec3 meanMps2 = forceSumMps2.times(1.0 / Math.max(1, inertial));
        return inertial == 0 || meanMps2.minus(UPRIGHT_MPS2).norm() < MAX_FROM_UPRIGHT_MPS2
                ? Optional.empty()
                : Optional.of(
                        "the accelerometers read " + Wording.number(meanMps2.x(), 1) + ", "
                                + Wording.number(meanMps2.y(), 1) + " and " + Wording.number(meanMps2.z(), 1)
                                + " m/s2 forward, right and down on average, where an upright vehicle has 0, 0 and -9.8; are the axes and the unit right?");
    }

    long epochs() {
        return takesFixes() ? fixes : epochs;
    }

    /** The kinds of sample that have reached the estimator. One that is given fixes passes over the measurements. */
    Set<Class<?>> kindsTaken() {
        Set<Class<?>> kinds =
                new HashSet<>(takesFixes() ? Set.of() : Set.of(EphemerisUpdate.class, IonosphereUpdate.class));
        seen.forEach((kind, sample) -> {
            if (!(takesFixes() && sample instanceof Epoch)
                    && Stream.of(Input.values()).anyMatch(input -> recipe.takes(input) && input.isIn(sample))) {
                kinds.add(kind);
            }
        });
        return kinds;
    }

    private boolean takesFixes() {
        return fixes > 0 && recipe.takes(Input.FIXES);
    }
}
