package io.navrig.core.lane;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.LaneMarking;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** Sorts out the camera's reports, and remembers the last on each side. */
final class Detections {
    private static final int LEAST_QUALITY = 2;
    private static final int STEADY_RUN = 4;
    /** One report stands for this long at most, so that a slow camera's chance errors do not count as lasting ones. */
    private static final double MAX_WEIGHT_S = 0.2;

    private final Vec3 cameraFluM;
    private final Map<LaneMarking.Side, Run> runs = new EnumMap<>(LaneMarking.Side.class);

    private record Run(LaneMarking last, int length) {}

    Detections(Vec3 cameraFrdM) {
        cameraFluM = AxleAntenna.flu(cameraFrdM);
    }

    /** A report that is older than the filter is taken from where the vehicle was, by its present speed and turn. */
    Optional<Detection> of(LaneMarking marking, double ageS, double speedMps, double yawRadS) {
        Run before = runs.get(marking.side());
        double sinceS = before == null
                ? MAX_WEIGHT_S
                : marking.time().secondsSince(before.last().time());
        if (marking.quality() < LEAST_QUALITY || sinceS <= 0) {
            return Optional.empty();
        }
        int length = before != null && before.last().type() == marking.type() ? before.length() + 1 : 1;
        runs.put(marking.side(), new Run(marking, Math.min(length, STEADY_RUN)));
        double yawRad = -yawRadS * ageS;
        return Optional.of(new Detection(
                marking,
                cameraFluM.turnedAboutZ(yawRad).plus(new Vec3(-speedMps * ageS, 0, 0).turnedAboutZ(yawRad / 2)),
                yawRad,
                Math.min(sinceS, MAX_WEIGHT_S),
                length >= STEADY_RUN));
    }
}
