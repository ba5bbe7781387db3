package io.navrig.simulate;

import io.navrig.core.sample.SteeringAngle;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.core.vehicle.Installation;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** What the car's own bus tells: four wheel speeds, a yaw rate and the steering angle. */
final class Chassis implements Sensor.Model {
    private static final List<String> WHEELS = List.of("fl", "fr", "rl", "rr");
    /** A wheel sensor gives no pulses below this. */
    private static final double SLOWEST_MPS = 0.02;

    private final double wheelbaseM;
    private final double halfTrackM;
    private final double rateHz;
    private final double wheelNoiseMps;
    private final double scaleSigma;
    private final double[] scaleErrors = new double[WHEELS.size()];
    private final double yawBiasRadS;
    private final double yawNoiseRadS;

    Chassis(Setting simulate, Installation installation) {
        wheelbaseM = installation.wheelbaseM();
        halfTrackM = installation.trackM() / 2;
        Setting wheels = simulate.get("wheels", "").allow("rate", "noise", "scale_error");
        rateHz = wheels.get("rate", "50Hz").quantity(Dimension.FREQUENCY, "1Hz", "200Hz");
        wheelNoiseMps = wheels.get("noise", "0.02m/s").quantity(Dimension.SPEED, "0m/s", "5m/s");
        Setting scale = wheels.get("scale_error", "0.3%");
        scaleSigma = scale.isMapping() ? 0 : scale.quantity(Dimension.SHARE, "0%", "10%");
        for (int i = 0; scale.isMapping() && i < scaleErrors.length; i++) {
            scaleErrors[i] = scale.allow(WHEELS).get(WHEELS.get(i), "0%").quantity(Dimension.SHARE, "-50%", "50%");
        }
        Setting yaw = simulate.get("yaw_rate", "").allow("noise", "turn_on_bias");
        yawNoiseRadS = yaw.get("noise", "0.1deg/s").quantity(Dimension.ANGULAR_RATE, "0deg/s", "5deg/s");
        yawBiasRadS = yaw.get("turn_on_bias", "0.05deg/s").quantity(Dimension.ANGULAR_RATE, "0deg/s", "5deg/s");
    }

    @Override
    public double rateHz() {
        return rateHz;
    }

    @Override
    public Sensor switchOn(SplittableRandom random, boolean errorFree) {
        double[] scales = Arrays.stream(scaleErrors)
                .map(error -> random.nextGaussian(1 + error, scaleSigma))
                .toArray();
        double biasRadS = random.nextGaussian(0, yawBiasRadS);
        return (time, state, samples) -> {
            double rightRadS = state.turnFrdRadS().z();
            double leftMps = state.speedMps() + halfTrackM * rightRadS;
            double rightMps = state.speedMps() - halfTrackM * rightRadS;
            double sidewaysMps = wheelbaseM * rightRadS;
            double[] speedsMps = {
                Math.sqrt(leftMps * leftMps + sidewaysMps * sidewaysMps),
                Math.sqrt(rightMps * rightMps + sidewaysMps * sidewaysMps),
                leftMps,
                rightMps
            };
            for (int i = 0; !errorFree && i < speedsMps.length; i++) {
                double noiseMps = random.nextGaussian(0, wheelNoiseMps);
                speedsMps[i] = speedsMps[i] < SLOWEST_MPS ? 0 : Math.max(0, speedsMps[i] * scales[i] + noiseMps);
            }
            samples.accept(new WheelSpeeds(time, speedsMps[0], speedsMps[1], speedsMps[2], speedsMps[3]));
            samples.accept(
                    new YawRate(time, (errorFree ? 0 : random.nextGaussian(biasRadS, yawNoiseRadS)) - rightRadS));
            samples.accept(new SteeringAngle(
                    time, Math.atan(-wheelbaseM * state.path().heading().perM())));
        };
    }
}
