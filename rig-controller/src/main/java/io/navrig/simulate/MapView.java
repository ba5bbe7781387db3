package io.navrig.simulate;

import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.map.LaneMap;
import io.navrig.core.map.Marking;
import io.navrig.core.map.Segment;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.time.GpsTime;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What a perfect camera sees of a map's markings. They are straight between their points, so it sees no curvature. */
record MapView(LaneMap map, Vec3 armFrdM) implements LaneCamera.View {
    private static final double RANGE_M = 4.5;
    /** A line that is higher or lower than this, beside another, is on a bridge or under one. */
    private static final double OTHER_LEVEL_M = 3;

    private record Crossing(Vec3 atM, double slope, Marking.Kind kind) {}

    @Override
    public List<LaneMarking> markings(GpsTime time, VehicleState state) {
        List<Crossing> crossings = map.near(new LocalFrame(state.positionOf(armFrdM)), Vec3.ZERO, RANGE_M).stream()
                .filter(segment -> segment.kind() != Marking.Kind.VIRTUAL)
                .flatMap(segment -> crossing(segment.turned(state.headingRad())).stream())
                .toList();
        double levelM = crossings.stream()
                .map(crossing -> crossing.atM().z())
                .min(Comparator.comparingDouble(Math::abs))
                .orElse(0.0);
        return crossings.stream()
                .filter(crossing -> !(Math.abs(crossing.atM().z() - levelM) > OTHER_LEVEL_M))
                .map(crossing -> marking(time, crossing))
                .toList();
    }

    /** The segment's x is to the camera's right, and its y is forward. */
    private static Optional<Crossing> crossing(Segment segment) {
        Vec3 alongM = segment.toM().minus(segment.fromM());
        if (segment.fromM().y() * segment.toM().y() > 0
                || Math.abs(alongM.x()) > LaneCamera.MAX_SLOPE * Math.abs(alongM.y())) {
            return Optional.empty();
        }
        Vec3 atM = segment.fromM().minus(alongM.times(segment.fromM().y() / alongM.y()));
        return Optional.of(new Crossing(atM, alongM.x() / alongM.y(), segment.kind()))
                .filter(_ -> Math.abs(atM.x()) < RANGE_M);
    }

    /** The type is the one that Tao's camera most often gave to that kind. */
    private static LaneMarking marking(GpsTime time, Crossing crossing) {
        LaneMarking.Type type = switch (crossing.kind()) {
            case DASHED, OTHER -> LaneMarking.Type.DASHED;
            case DOUBLE -> LaneMarking.Type.DOUBLE;
            default -> LaneMarking.Type.SOLID;
        };
        double rightM = crossing.atM().x();
        return new LaneMarking(
                time,
                rightM < 0 ? LaneMarking.Side.LEFT : LaneMarking.Side.RIGHT,
                rightM,
                crossing.slope(),
                0,
                0,
                type,
                LaneMarking.BEST_QUALITY);
    }
}
