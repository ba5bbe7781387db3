package io.navrig.simulate;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.SlamPose;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A SLAM system as a black box. Its map starts at the camera's first pose, and it adds up the camera's moves with a
 * scale, a heading and a position that each wander with the distance driven.
 */
final class MonocularSlam implements Sensor.Model {
    /** The scales of Ben Afia's two drives. */
    private static final double LEAST_SCALE = 0.0079;

    private static final double GREATEST_SCALE = 0.0316;
    /** Drifts are stated for this distance. */
    private static final double DRIFT_OVER_M = 100;

    private final double rateHz;
    private final Vec3 armFrdM;
    private final Optional<Double> scale;
    private final double noiseM;
    private final double noiseRad;
    private final double driftM;
    private final double driftRad;
    private final double scaleDrift;

    MonocularSlam(Setting slam, Vec3 armFrdM) {
        this.armFrdM = armFrdM;
        slam.allow("rate", "scale", "noise", "angle_noise", "position_drift", "heading_drift", "scale_drift");
        rateHz = slam.get("rate", "25Hz").quantity(Dimension.FREQUENCY, "1Hz", "100Hz");
        scale = slam.find("scale").map(given -> given.number(0.001, 10));
        noiseM = slam.get("noise", "0.05m").quantity(Dimension.LENGTH, "0m", "10m");
        noiseRad = slam.get("angle_noise", "0.1deg").quantity(Dimension.ANGLE, "0deg", "10deg");
        driftM = slam.get("position_drift", "0.1m").quantity(Dimension.LENGTH, "0m", "10m");
        driftRad = slam.get("heading_drift", "0.1deg").quantity(Dimension.ANGLE, "0deg", "10deg");
        scaleDrift = slam.get("scale_drift", "0.3%").quantity(Dimension.SHARE, "0%", "10%");
    }

    @Override
    public double rateHz() {
        return rateHz;
    }

    @Override
    public Sensor switchOn(SplittableRandom random, boolean errorFree) {
        double drawn = LEAST_SCALE * Math.pow(GREATEST_SCALE / LEAST_SCALE, random.nextDouble());
        return new Tracker(random, errorFree ? 0 : 1, scale.orElse(errorFree ? 1 : drawn));
    }

    private final class Tracker implements Sensor {
        private final SplittableRandom random;
        /** 1, or 0 for no errors. */
        private final double errors;

        private double unitsPerM;
        private Quaternion ecefToMap = Quaternion.IDENTITY;
        private Vec3 positionInMap = Vec3.ZERO;
        private @Nullable Vec3 lastEcefM;

        Tracker(SplittableRandom random, double errors, double unitsPerM) {
            this.random = random;
            this.errors = errors;
            this.unitsPerM = unitsPerM;
        }

        @Override
        public void read(GpsTime time, VehicleState state, Consumer<Sample> samples) {
            Viewpoint camera = Viewpoint.of(state, armFrdM);
            Vec3 ecefM = camera.ecefM();
            Quaternion cameraToEcef = camera.cameraToEcef();
            if (lastEcefM == null) {
                ecefToMap = cameraToEcef.inverse();
            } else {
                Vec3 moveM = ecefM.minus(lastEcefM);
                double share = errors * Math.sqrt(moveM.norm() / DRIFT_OVER_M);
                ecefToMap = Quaternion.about(new Vec3(0, random.nextGaussian(0, share * driftRad), 0))
                        .times(ecefToMap);
                unitsPerM *= Math.exp(random.nextGaussian(0, share * scaleDrift));
                positionInMap = positionInMap.plus(
                        ecefToMap.rotate(moveM).plus(noise(share * driftM)).times(unitsPerM));
            }
            lastEcefM = ecefM;
            samples.accept(new SlamPose(
                    time,
                    positionInMap.plus(noise(errors * noiseM * unitsPerM)),
                    ecefToMap.times(cameraToEcef).times(Quaternion.about(noise(errors * noiseRad)))));
        }

        private Vec3 noise(double sigma) {
            return Sensor.gaussians(random, new Vec3(sigma, sigma, sigma));
        }
    }
}
