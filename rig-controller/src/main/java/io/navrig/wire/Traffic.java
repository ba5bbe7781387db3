package io.navrig.wire;

import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.IonosphereUpdate;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.sample.RawBytes;
import io.navrig.core.sample.SlamPose;
import io.navrig.core.sample.SteeringAngle;
import io.navrig.core.sample.StereoFrame;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.protocol.Message;
import java.util.Collections;
import java.util.Set;

/** What a message is about, in words that hold on any rig. A message may be of several kinds. */
enum Traffic {
    ALL,
    GNSS(GnssEpoch.class, FixSample.class),
    MEASUREMENTS(GnssEpoch.class),
    FIXES(FixSample.class),
    NAVIGATION(EphemerisUpdate.class, IonosphereUpdate.class),
    IMU(ImuSample.class),
    WHEELS(WheelSpeeds.class),
    YAW_RATE(YawRate.class),
    STEERING(SteeringAngle.class),
    LANES(LaneMarking.class),
    POSES(SlamPose.class),
    FEATURES(StereoFrame.class),
    /** Whatever goes on a CAN bus. */
    FRAMES,
    RAW(RawBytes.class);

    @SuppressWarnings("ImmutableEnumChecker") // Set.of cannot be changed.
    private final Set<Class<?>> contents;

    Traffic(Class<?>... contents) {
        this.contents = Set.of(contents);
    }

    boolean includes(Message message) {
        return switch (this) {
            case ALL -> true;
            case FRAMES -> message.frame().isPresent();
            default -> !Collections.disjoint(contents, message.contents());
        };
    }
}
