package io.navrig.simulate;

import io.navrig.core.sample.LaneMarking;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/** A camera that reports the two edges of the lane that it is over. */
record LaneCamera(double rateHz, View view, double noiseM, double missShare, double wrongTypeShare)
        implements Sensor.Model {
    static final double MAX_SLOPE = 1;

    /** The slope and the curvature are as uncertain as the offset is over this distance. */
    private static final double SIGHT_M = 30;
    /** Of the solid lines that Tao's camera misread, the share that it took for dashed and not for double. */
    private static final double SOLID_AS_DASHED = 0.64;

    /** The markings that pass the camera within its range, without error. */
    interface View {
        List<LaneMarking> markings(GpsTime time, VehicleState state);
    }

    static LaneCamera read(Setting camera, View view) {
        camera.allow("rate", "noise", "misses", "wrong_types");
        return new LaneCamera(
                camera.get("rate", "10Hz").quantity(Dimension.FREQUENCY, "1Hz", "100Hz"),
                view,
                camera.get("noise", "0.1m").quantity(Dimension.LENGTH, "0m", "1m"),
                camera.get("misses", "2%").quantity(Dimension.SHARE, "0%", "100%"),
                camera.get("wrong_types", "13%").quantity(Dimension.SHARE, "0%", "100%"));
    }

    @Override
    public Sensor switchOn(SplittableRandom random, boolean errorFree) {
        return (time, state, samples) -> {
            List<LaneMarking> all = view.markings(time, state);
            for (LaneMarking.Side side : LaneMarking.Side.values()) {
                LaneMarking truth = all.stream()
                        .filter(marking -> marking.side() == side)
                        .min(Comparator.comparingDouble(marking -> Math.abs(marking.offsetRightM())))
                        .filter(marking -> marking.type() != LaneMarking.Type.NONE)
                        .orElse(LaneMarking.unseen(time, side));
                samples.accept(errorFree ? truth : detected(truth, random.split()));
            }
        };
    }

    private LaneMarking detected(LaneMarking truth, SplittableRandom random) {
        if (!truth.isSeen() || random.nextDouble() < missShare) {
            return LaneMarking.unseen(truth.time(), truth.side());
        }
        LaneMarking.Type mistaken = truth.type() != LaneMarking.Type.SOLID
                ? LaneMarking.Type.SOLID
                : random.nextDouble() < SOLID_AS_DASHED ? LaneMarking.Type.DASHED : LaneMarking.Type.DOUBLE;
        return new LaneMarking(
                truth.time(),
                truth.side(),
                random.nextGaussian(truth.offsetRightM(), noiseM),
                random.nextGaussian(truth.slope(), noiseM / SIGHT_M),
                random.nextGaussian(truth.c2PerM(), noiseM / (SIGHT_M * SIGHT_M)),
                random.nextGaussian(truth.c3PerM2(), noiseM / (SIGHT_M * SIGHT_M * SIGHT_M)),
                random.nextDouble() < wrongTypeShare ? mistaken : truth.type(),
                truth.quality());
    }
}
