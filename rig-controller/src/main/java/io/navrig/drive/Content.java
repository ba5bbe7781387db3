package io.navrig.drive;

import io.navrig.core.sample.BusFrame;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.Epoch;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.IonosphereUpdate;
import io.navrig.core.sample.RawBytes;
import io.navrig.core.sample.RecordedSignal;
import io.navrig.core.sample.Sample;

/** What a recorded file can bring to a drive, by the names that {@code use} takes. */
enum Content {
    OBSERVATIONS,
    EPHEMERIDES,
    FIXES,
    SENSORS,
    FRAMES,
    BYTES,
    SIGNAL;

    static Content of(Sample sample) {
        return switch (sample) {
            case Epoch _ -> OBSERVATIONS;
            case EphemerisUpdate _, IonosphereUpdate _ -> EPHEMERIDES;
            case FixSample _ -> FIXES;
            case BusFrame _ -> FRAMES;
            case RawBytes _ -> BYTES;
            case RecordedSignal _ -> SIGNAL;
            default -> SENSORS;
        };
    }
}
