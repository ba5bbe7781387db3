package io.navrig.core.map;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A lane's ground, between borders that both run with the traffic.
 *
 * @param leftTurned whether the left marking is drawn against the traffic
 */
record Strip(List<Vec3> leftEcefM, List<Vec3> rightEcefM, boolean leftTurned, boolean rightTurned, double lengthM) {
    /**
     * A place in the lane.
     *
     * @param bearingRad of the traffic there, clockwise from north
     */
    record Place(double alongM, double offCentreM, double bearingRad) {}

    private record Foot(double alongM, double distanceM, Vec3 direction) {}

    /** The two lines between the ends of the borders are shorter than the two across them. */
    static Strip between(List<Vec3> leftEcefM, List<Vec3> rightEcefM) {
        boolean opposed = endGapsM(leftEcefM, rightEcefM.reversed()) < endGapsM(leftEcefM, rightEcefM);
        List<Vec3> right = opposed ? rightEcefM.reversed() : rightEcefM;
        List<Vec3> outline = outline(leftEcefM, right, new LocalFrame(Geodetic.ofEcef(leftEcefM.getFirst())));
        double areaM2 = 0;
        for (int i = 0; i < outline.size(); i++) {
            areaM2 += Level.cross(outline.get(i), outline.get((i + 1) % outline.size()));
        }
        boolean turned = areaM2 > 0;
        return new Strip(
                turned ? leftEcefM.reversed() : leftEcefM,
                turned ? right.reversed() : right,
                turned,
                turned != opposed,
                (lengthM(leftEcefM) + lengthM(right)) / 2);
    }

    /** Of the frame's origin; empty if that is outside. A point on a shared edge is in just one of two lanes. */
    Optional<Place> place(LocalFrame frame) {
        List<Vec3> outline = outline(leftEcefM, rightEcefM, frame);
        int winding = 0;
        for (int i = 0; i < outline.size(); i++) {
            Vec3 fromM = outline.get(i);
            Vec3 toM = outline.get((i + 1) % outline.size());
            int rise = (toM.y() > 0 ? 1 : 0) - (fromM.y() > 0 ? 1 : 0);
            winding += rise * Level.cross(fromM, toM) > 0 ? rise : 0;
        }
        if (winding == 0) {
            return Optional.empty();
        }
        Foot left = foot(outline.subList(0, leftEcefM.size()));
        Foot right = foot(outline.subList(leftEcefM.size(), outline.size()).reversed());
        Vec3 direction = left.direction().plus(right.direction());
        return Optional.of(new Place(
                (left.alongM() + right.alongM()) / 2,
                Math.abs(left.distanceM() - right.distanceM()) / 2,
                Math.atan2(direction.x(), direction.y())));
    }

    private static Foot foot(List<Vec3> borderM) {
        Foot best = new Foot(0, Double.MAX_VALUE, Vec3.ZERO);
        double passedM = 0;
        for (int i = 1; i < borderM.size(); i++) {
            Vec3 stepM = borderM.get(i).minus(borderM.get(i - 1));
            double share = Math.clamp(Level.share(borderM.get(i - 1), borderM.get(i), Vec3.ZERO), 0, 1);
            double distanceM = borderM.get(i - 1).plus(stepM.times(share)).normXy();
            if (distanceM < best.distanceM() && stepM.normXy() > 0) {
                best = new Foot(passedM + share * stepM.normXy(), distanceM, stepM.times(1 / stepM.normXy()));
            }
            passedM += stepM.normXy();
        }
        return best;
    }

    private static List<Vec3> outline(List<Vec3> leftEcefM, List<Vec3> rightEcefM, LocalFrame frame) {
        return Stream.concat(leftEcefM.stream(), rightEcefM.reversed().stream())
                .map(ecefM -> frame.rotateToEnu(ecefM.minus(frame.originEcefM())))
                .toList();
    }

    private static double endGapsM(List<Vec3> one, List<Vec3> other) {
        return one.getFirst().minus(other.getFirst()).norm()
                + one.getLast().minus(other.getLast()).norm();
    }

    private static double lengthM(List<Vec3> lineM) {
        double sumM = 0;
        for (int i = 1; i < lineM.size(); i++) {
            sumM += lineM.get(i).minus(lineM.get(i - 1)).norm();
        }
        return sumM;
    }
}
