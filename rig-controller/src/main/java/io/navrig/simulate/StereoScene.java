package io.navrig.simulate;

import io.navrig.core.geo.Vec3;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * What there is to see along any path: a road, fronts on both sides, a background, and at times another vehicle. A
 * landmark is made up when the tracker needs one, and from then on keeps its place in the world or on that vehicle.
 */
final class StereoScene {
    private static final double ABOVE_ROAD_M = 1.65;
    private static final double NEAREST_FRONT_M = 4;
    private static final double FARTHEST_FRONT_M = 25;
    private static final double NEAREST_BACKGROUND_M = 20;
    private static final double FARTHEST_BACKGROUND_M = 150;

    private static final double ENCOUNTER_S = 4;
    private static final double ONCOMING_MPS = 10;
    private static final double CROSSING_MPS = 4;
    private static final Vec3 VEHICLE_SPREAD_M = new Vec3(0.6, 0.5, 1);

    private final SplittableRandom random;
    private final double traffic;
    private Optional<Encounter> encounter = Optional.empty();

    /** @param ecefM where it is, or would have been, at time zero */
    record Landmark(Vec3 ecefM, Vec3 ecefMps) {
        Vec3 at(double timeS) {
            return ecefM.plus(ecefMps.times(timeS));
        }
    }

    /** @param share of the new features, which lie on the other vehicle */
    private record Encounter(Landmark centre, double untilS, double share) {}

    /** The traffic is the share of the time with another vehicle about. */
    StereoScene(SplittableRandom random, double traffic) {
        this.random = random;
        this.traffic = traffic;
    }

    /** The camera has moved so far in the time since the last frame. */
    void moveOn(double timeS, double elapsedS, Viewpoint camera, double movedM) {
        encounter = encounter.filter(present -> timeS < present.untilS());
        if (encounter.isEmpty() && random.nextDouble() * ENCOUNTER_S * (1 - traffic) < traffic * elapsedS) {
            Vec3 inCameraMps = switch (random.nextInt(3)) {
                case 0 -> new Vec3(0, 0, movedM / elapsedS * random.nextDouble(0.7, 1.2));
                case 1 -> new Vec3(0, 0, -ONCOMING_MPS);
                default -> new Vec3(random.nextDouble(-CROSSING_MPS, CROSSING_MPS), 0, 0);
            };
            Vec3 ecefMps = camera.cameraToEcef().rotate(inCameraMps);
            Vec3 nowM = camera.toEcef(new Vec3(random.nextDouble(-4, 4), ABOVE_ROAD_M / 2, random.nextDouble(10, 30)));
            encounter = Optional.of(new Encounter(
                    new Landmark(nowM.minus(ecefMps.times(timeS)), ecefMps),
                    timeS + ENCOUNTER_S,
                    random.nextDouble(0.1, 0.4)));
        }
    }

    /** On the other vehicle, or else where the ray first meets something. */
    Landmark find(Viewpoint camera, Vec3 ray) {
        return encounter
                .filter(present -> random.nextDouble() < present.share())
                .map(Encounter::centre)
                .map(centre -> new Landmark(
                        centre.ecefM().plus(camera.cameraToEcef().rotate(Sensor.gaussians(random, VEHICLE_SPREAD_M))),
                        centre.ecefMps()))
                .orElseGet(() -> new Landmark(camera.toEcef(ray.times(depthM(ray))), Vec3.ZERO));
    }

    private double depthM(Vec3 ray) {
        double frontM = logUniform(NEAREST_FRONT_M, FARTHEST_FRONT_M) / Math.abs(ray.x());
        double roadM = ray.y() > 0 ? ABOVE_ROAD_M / ray.y() : Double.POSITIVE_INFINITY;
        return Math.min(Math.min(frontM, roadM), logUniform(NEAREST_BACKGROUND_M, FARTHEST_BACKGROUND_M));
    }

    private double logUniform(double least, double greatest) {
        return least * Math.pow(greatest / least, random.nextDouble());
    }
}
