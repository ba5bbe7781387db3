package io.navrig.core.estimate;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.Epoch;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.sample.Observation;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.SlamPose;
import io.navrig.core.sample.StereoFrame;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import java.util.HashMap;
import java.util.Map;

/** A kind of data that an estimator uses. */
public enum Input {
    RANGES("satellite measurements"),
    TWO_BANDS("a satellite's phase on two frequencies"),
    /** Ranges will do, since fixes can be made from them. */
    FIXES("fixes or satellite measurements"),
    IMU("IMU samples"),
    WHEELS("wheel speeds"),
    /** An IMU's vertical gyro will do. */
    YAW_RATE("a yaw rate or IMU samples"),
    MARKINGS("lane markings"),
    POSES("camera poses"),
    FEATURES("stereo feature tracks"),
    MAP("a lane map"),
    ROADS("a road map"),
    PRODUCTS("precise orbits and clocks");

    private final String noun;

    Input(String noun) {
        this.noun = noun;
    }

    public String noun() {
        return noun;
    }

    public boolean isIn(Sample sample) {
        return switch (this) {
            case RANGES -> sample instanceof Epoch;
            case TWO_BANDS -> sample instanceof GnssEpoch epoch && hasTwoBands(epoch);
            case FIXES -> sample instanceof Epoch || sample instanceof FixSample;
            case IMU -> sample instanceof ImuSample;
            case WHEELS -> sample instanceof WheelSpeeds;
            case YAW_RATE -> sample instanceof YawRate || sample instanceof ImuSample;
            case MARKINGS -> sample instanceof LaneMarking;
            case POSES -> sample instanceof SlamPose;
            case FEATURES -> sample instanceof StereoFrame;
            case MAP, ROADS, PRODUCTS -> false;
        };
    }

    private static boolean hasTwoBands(GnssEpoch epoch) {
        Map<Satellite, Double> frequenciesHz = new HashMap<>();
        for (Observation seen : epoch.observations()) {
            double ownHz = seen.signal().frequencyHz();
            if (!Double.isNaN(seen.phaseCycles())
                    && frequenciesHz.computeIfAbsent(seen.satellite(), _ -> ownHz) != ownHz) {
                return true;
            }
        }
        return false;
    }

    public boolean isIn(Setup setup) {
        return switch (this) {
            case MAP -> setup.map().isPresent();
            case ROADS -> setup.roads().isPresent();
            case PRODUCTS -> setup.products().isPresent();
            default -> false;
        };
    }

    /** Whether it is known before the drive, and does not come as samples. */
    public boolean isOfSetup() {
        return this == MAP || this == ROADS || this == PRODUCTS;
    }
}
