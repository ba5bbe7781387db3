package io.navrig.core.road;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** How the vehicle has moved from query to query. */
final class Travel {
    private @Nullable Query last;
    private Geodetic position = new Geodetic(0, 0, 0);
    private OptionalDouble headingRad = OptionalDouble.empty();
    private double odometerM;

    /** The jump is the part of the change in position that the velocity does not explain. */
    record Step(double lengthM, double jumpM) {}

    Step advance(Query query, LocalFrame frame) {
        Step step = new Step(0, 0);
        if (last != null) {
            double elapsedS = Math.abs(query.time().secondsSince(last.time()));
            Vec3 expectedEnuM =
                    query.velocityEnuMps().plus(last.velocityEnuMps()).times(elapsedS / 2);
            step = new Step(
                    elapsedS * (query.speedMps() + last.speedMps()) / 2,
                    frame.offsetEnuM(position).plus(expectedEnuM).normXy());
        }
        last = query;
        position = frame.origin();
        odometerM += step.lengthM();
        headingRad = query.isMoving() ? OptionalDouble.of(query.headingRad()) : headingRad;
        return step;
    }

    /** Returns how far that is from the last position, east and north. */
    Vec3 moveTo(Geodetic corrected) {
        LocalFrame frame = RoadIndex.frameAt(corrected);
        Vec3 backEnuM = frame.offsetEnuM(position);
        position = frame.origin();
        return last == null ? Vec3.ZERO : new Vec3(-backEnuM.x(), -backEnuM.y(), 0);
    }

    /** At a stop, the last one. Empty until the vehicle has moved. */
    OptionalDouble headingRad() {
        return headingRad;
    }

    double odometerM() {
        return odometerM;
    }
}
