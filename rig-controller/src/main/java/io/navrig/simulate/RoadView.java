package io.navrig.simulate;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.time.GpsTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a perfect camera sees of the simulated road. */
record RoadView(Road road, Vec3 armFrdM) implements LaneCamera.View {
    private static final double STRIDE_M = 0.25;
    /** A tighter marking leaves the picture too soon to be fitted. */
    private static final double MAX_CURVATURE_PER_M = 0.2;

    private static final double MAX_CURVATURE_RATE_PER_M2 = 0.3;

    @Override
    public List<LaneMarking> markings(GpsTime time, VehicleState state) {
        List<Section> ahead = sections(state);
        return IntStream.range(0, road.markings().size())
                .mapToObj(index -> crossing(time, ahead, index))
                .flatMap(Optional::stream)
                .filter(marking -> Math.abs(marking.offsetRightM()) < 1.2 * road.laneWidthM())
                .toList();
    }

    /** A cut across the road. Its origin is on the vehicle's path, in the camera's forward and right axes. */
    private record Section(double forwardM, double rightM, double roadRad, double offsetRightM) {
        Vec3 marking(double markingRightM) {
            double acrossM = markingRightM - offsetRightM;
            return new Vec3(forwardM - acrossM * Math.sin(roadRad), rightM + acrossM * Math.cos(roadRad), roadRad);
        }
    }

    /** From a little behind the rear axle to well past the camera, since a marking that is askew crosses it elsewhere. */
    private List<Section> sections(VehicleState state) {
        double headingRad = state.path().heading().rad();
        int behind = (int) Math.ceil(road.laneWidthM() / STRIDE_M);
        int count = 2 * behind + (int) Math.ceil(2 * armFrdM.x() / STRIDE_M) + 4;
        List<Section> sections = new ArrayList<>();
        double forwardM = 0;
        double rightM = 0;
        for (int i = -behind; i < count - behind; i++) {
            PathPoint point = state.pathAhead(i * STRIDE_M);
            sections.add(new Section(forwardM, rightM, point.roadHeadingRad() - headingRad, point.offsetRightM()));
            double midRad = state.pathAhead((i + 0.5) * STRIDE_M).heading().rad() - headingRad;
            forwardM += STRIDE_M * Math.cos(midRad);
            rightM += STRIDE_M * Math.sin(midRad);
        }
        Section axle = sections.get(behind);
        return sections.stream()
                .map(section -> new Section(
                        section.forwardM() - axle.forwardM() - armFrdM.x(),
                        section.rightM() - axle.rightM() - armFrdM.y(),
                        section.roadRad(),
                        section.offsetRightM()))
                .toList();
    }

    /** The marking where it passes the camera, if it can be seen there. */
    private Optional<LaneMarking> crossing(GpsTime time, List<Section> sections, int index) {
        double markingM = road.markingRightM(index);
        for (int i = 1; i < sections.size() - 2; i++) {
            Vec3 to = sections.get(i + 1).marking(markingM);
            if (to.x() <= 0) {
                continue;
            }
            Vec3 from = sections.get(i).marking(markingM);
            double share = -from.x() / (to.x() - from.x());
            Vec3 here = from.plus(to.minus(from).times(share));
            Vec3 before = sections.get(i - 1).marking(markingM);
            double fromPerM = curvaturePerM(before, to);
            double toPerM = curvaturePerM(from, sections.get(i + 2).marking(markingM));
            double bendPerM = fromPerM + share * (toPerM - fromPerM);
            double bendPerM2 = (toPerM - fromPerM) / to.minus(from).normXy();
            double slope = Math.tan(here.z());
            if (from.x() > 0 || Math.abs(slope) > LaneCamera.MAX_SLOPE || Math.abs(bendPerM) > MAX_CURVATURE_PER_M) {
                break;
            }
            double stretch = 1 + slope * slope;
            double third = stretch * stretch * (bendPerM2 + 3 * bendPerM * bendPerM * slope);
            return Math.abs(third) > MAX_CURVATURE_RATE_PER_M2
                    ? Optional.empty()
                    : Optional.of(new LaneMarking(
                            time,
                            here.y() < 0 ? LaneMarking.Side.LEFT : LaneMarking.Side.RIGHT,
                            here.y(),
                            slope,
                            bendPerM * Math.pow(stretch, 1.5) / 2,
                            third / 6,
                            road.markings().get(index),
                            LaneMarking.BEST_QUALITY));
        }
        return Optional.empty();
    }

    /** Between two points of a marking, whose z is its direction. */
    private static double curvaturePerM(Vec3 from, Vec3 to) {
        return (to.z() - from.z()) / to.minus(from).normXy();
    }
}
