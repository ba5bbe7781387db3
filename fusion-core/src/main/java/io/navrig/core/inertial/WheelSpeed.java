package io.navrig.core.inertial;

import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.time.GpsTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The mean speed of the rear wheels. Readings that the IMU denies, as in a skid, are left out. */
final class WheelSpeed implements Aid {
    private static final double GATE_CHI_SQUARE = 16;

    /** How long a skid may last. After that the scale has changed or, without GNSS, the IMU has drifted. */
    private static final double PATIENCE_S = 6;

    private static final double MAX_SCALE_CHANGE = 0.15;

    /** Many wheel sensors give no sign. Between these speeds backwards, the IMU supplies it. */
    private static final double MIN_REVERSING_MPS = 0.2;

    private static final double MAX_REVERSING_MPS = 7;

    /** Over the age of a reading, the acceleration may have been different by this. */
    private static final double JOLT_MPS2 = 0.3;

    private final double sigmaMps;
    private final Doubt doubt = new Doubt(PATIENCE_S);
    private @Nullable GpsTime first;
    private double sumMps;
    private double sumS;
    private int count;
    private double waitedS;

    WheelSpeed(double sigmaMps) {
        this.sigmaMps = sigmaMps;
    }

    @Override
    public void sense(Sample reading) {
        if (reading instanceof WheelSpeeds wheels) {
            first = first == null ? wheels.time() : first;
            sumMps += (wheels.rearLeftMps() + wheels.rearRightMps()) / 2;
            sumS += wheels.time().secondsSince(first);
            count++;
        }
    }

    @Override
    public void apply(Platform platform, Moment moment) {
        waitedS = Math.min(1, waitedS + moment.elapsedS());
        if (first == null) {
            return;
        }
        if (platform.isAligned() && !moment.stopped()) {
            update(platform, moment, sumMps / count, moment.time().secondsSince(first) - sumS / count);
        }
        first = null;
        sumMps = 0;
        sumS = 0;
        count = 0;
        waitedS = 0;
    }

    private void update(Platform platform, Moment moment, double readMps, double ageS) {
        KalmanFilter filter = platform.filter();
        Measurement.Model model = new Axle(platform.pointAt(Vec3.ZERO))
                .wheelSpeed(ageS, platform.accelerationEnuMps2().dot(platform.forwardEnu()));
        double expectedMps = model.at(filter.state());
        boolean reversing = readMps > 0 && expectedMps < 0 && expectedMps > -MAX_REVERSING_MPS;
        if (reversing && expectedMps > -MIN_REVERSING_MPS && readMps < 2 * MIN_REVERSING_MPS) {
            return;
        }
        double speedMps = reversing && expectedMps <= -MIN_REVERSING_MPS ? -readMps : readMps;
        double varianceM2S2 =
                States.squared(sigmaMps) + States.squared(JOLT_MPS2 * (ageS + filter.state(States.WHEEL_DELAY)));
        boolean taken = platform.update(List.of(new Measurement(speedMps, varianceM2S2, model)), GATE_CHI_SQUARE);
        if (doubt.isRaisedBy(!taken, waitedS)) {
            double errorMps = speedMps - expectedMps;
            if (moment.outage() && readMps != 0) {
                platform.widen(States.VELOCITY, errorMps);
            } else if (Math.abs(errorMps) < MAX_SCALE_CHANGE * Math.abs(expectedMps)) {
                filter.widen(States.squared(errorMps / expectedMps), States.WHEEL_SCALE);
            }
        }
    }
}
