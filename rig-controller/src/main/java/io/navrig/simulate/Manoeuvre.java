package io.navrig.simulate;

import io.navrig.core.sample.LaneMarking;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.ArrayList;
import java.util.List;

/**
 * One entry of a scenario's {@code manoeuvres}.
 *
 * @param lengthM NaN where the duration is given instead
 * @param speedMps which is not exceeded anywhere in it
 * @param turnRad to the right
 * @param easeM the distance over which a turn's steering builds up, and dies away
 * @param shiftRightM of a lane change
 */
record Manoeuvre(
        Setting setting,
        double lengthM,
        double durationS,
        double speedMps,
        double turnRad,
        double easeM,
        double shiftRightM) {
    private static final double EASE_S = 1;
    private static final double MIN_EASE_M = 2;
    private static final double LANE_CHANGE_S = 4;
    /** The greatest second derivative of a lane change's curve, from 0 to 1 over a length of 1. */
    private static final double LANE_CHANGE_BEND = 7.52;
    /** In lane widths. A shorter one would need a radius that a car cannot steer. */
    private static final double SHORTEST_LANE_CHANGE = 4.5;

    private enum Type {
        STRAIGHT,
        TURN,
        LANE_CHANGE,
        STOP
    }

    /** A straight's speed is the cruising speed from there on. */
    static List<Manoeuvre> readAll(Setting list, double firstCruiseMps, double laneWidthM, Limits limits) {
        List<Manoeuvre> all = new ArrayList<>();
        double cruiseMps = firstCruiseMps;
        for (Setting item : list.items()) {
            Type type = item.get("type").choice("manoeuvre", Type.class);
            double speedMps = item.find("speed").map(Limits::speedMps).orElse(cruiseMps);
            cruiseMps = type == Type.STRAIGHT ? speedMps : cruiseMps;
            all.add(
                    switch (type) {
                        case STRAIGHT -> straight(item, speedMps);
                        case TURN -> turn(item, speedMps, limits);
                        case LANE_CHANGE -> laneChange(item, speedMps, laneWidthM, limits);
                        case STOP -> timed(item.allow("type", "duration"), 0);
                    });
        }
        if (all.isEmpty()) {
            throw list.error("needs one or more, such as { type: straight, length: 200m }");
        }
        return all;
    }

    /** Relative to the heading and the lane in which the manoeuvre began. */
    PathPoint at(double alongM) {
        if (turnRad != 0) {
            Angle in = eased(alongM);
            Angle out = eased(alongM - (lengthM - easeM));
            double curvaturePerM = turnRad / (lengthM - easeM);
            return new PathPoint(
                    new Angle(
                            curvaturePerM * (in.rad() - out.rad()),
                            curvaturePerM * (in.perM() - out.perM()),
                            curvaturePerM * (in.perM2() - out.perM2())),
                    Angle.ZERO,
                    0,
                    0);
        }
        return shiftRightM == 0
                ? new PathPoint(Angle.ZERO, Angle.ZERO, 0, 0)
                : shifted(Math.clamp(alongM / lengthM, 0, 1));
    }

    /** The heading of a path whose curvature rises smoothly from 0 to 1, and stays there. */
    private Angle eased(double alongM) {
        double x = Math.clamp(alongM / easeM, 0, 1);
        return new Angle(
                easeM * x * x * x * (1 - x / 2) + Math.max(0, alongM - easeM),
                x * x * (3 - 2 * x),
                6 * x * (1 - x) / easeM);
    }

    /** The offset is of the seventh degree, so that the steering starts and ends without a jolt. */
    private PathPoint shifted(double x) {
        double bump = x * (1 - x);
        double sin = 140 * bump * bump * bump * shiftRightM / lengthM;
        double bendPerM = 420 * bump * bump * (1 - 2 * x) * shiftRightM / (lengthM * lengthM);
        double bendPerM2 = 840 * bump * (1 - 5 * bump) * shiftRightM / (lengthM * lengthM * lengthM);
        double cos = Math.sqrt(1 - sin * sin);
        Angle across =
                new Angle(Math.asin(sin), bendPerM / cos, (bendPerM2 + bendPerM * bendPerM * sin / (cos * cos)) / cos);
        double share = x * x * x * x * (35 + x * (-84 + x * (70 - 20 * x)));
        return new PathPoint(across, Angle.ZERO, share * shiftRightM, across.rad());
    }

    private static Manoeuvre straight(Setting item, double speedMps) {
        item.allow("type", "length", "duration", "speed");
        return "duration".equals(item.exactlyOneOf("length", "duration"))
                ? timed(item, speedMps)
                : new Manoeuvre(item, length(item.get("length")), Double.NaN, speedMps, 0, 0, 0);
    }

    private static Manoeuvre timed(Setting item, double speedMps) {
        return new Manoeuvre(item, Double.NaN, duration(item.get("duration")), speedMps, 0, 0, 0);
    }

    private static Manoeuvre turn(Setting item, double wantedMps, Limits limits) {
        item.allow("type", "direction", "angle", "radius", "speed");
        double angleRad = item.get("angle", "90deg").quantity(Dimension.ANGLE, "0.1deg", "360000deg");
        double radiusM = item.get("radius", "20m").quantity(Dimension.LENGTH, Limits.TIGHTEST_RADIUS_M + "m", "100km");
        double speedMps = within(limits, item, wantedMps, 1 / radiusM);
        double easeM = Math.max(MIN_EASE_M, EASE_S * speedMps);
        double lengthM = Math.max(radiusM * angleRad, easeM) + easeM;
        return new Manoeuvre(item, lengthM, Double.NaN, speedMps, sign(item) * angleRad, easeM, 0);
    }

    private static Manoeuvre laneChange(Setting item, double wantedMps, double widthM, Limits limits) {
        item.allow("type", "direction", "length", "duration", "speed");
        double shortestM = SHORTEST_LANE_CHANGE * widthM;
        double lengthM = Math.max(shortestM, LANE_CHANGE_S * wantedMps);
        boolean timed = item.find("duration").isPresent();
        if (timed || item.find("length").isPresent()) {
            Setting given = item.get(item.exactlyOneOf("length", "duration"));
            lengthM = timed ? duration(given) * wantedMps : length(given);
            if (lengthM < shortestM) {
                throw given.error("a car needs " + Wording.metres(shortestM) + " to change lanes, and this gives it "
                        + Wording.metres(lengthM));
            }
        }
        double speedMps = within(limits, item, wantedMps, LANE_CHANGE_BEND * widthM / (lengthM * lengthM));
        return new Manoeuvre(item, lengthM, Double.NaN, speedMps, 0, 0, sign(item) * widthM);
    }

    /** The driver slows for a bend, unless the scenario says how fast it is to be taken. */
    private static double within(Limits limits, Setting item, double wantedMps, double curvaturePerM) {
        double allowedMps = limits.corneringSpeedMps(curvaturePerM);
        item.find("speed")
                .or(() -> item.find("duration"))
                .filter(_ -> wantedMps > allowedMps)
                .ifPresent(key -> {
                    throw key.error("this takes " + Wording.number(wantedMps * wantedMps * curvaturePerM, 2)
                            + " m/s2 sideways, and the limit is " + Wording.number(limits.corneringMps2(), 2)
                            + " m/s2; raise 'cornering' under 'limits', or make it gentler");
                });
        return Math.min(wantedMps, allowedMps);
    }

    private static int sign(Setting item) {
        return item.get("direction").choice("direction", LaneMarking.Side.class).sign();
    }

    private static double length(Setting length) {
        return length.quantity(Dimension.LENGTH, "1m", "10000km");
    }

    private static double duration(Setting duration) {
        return duration.quantity(Dimension.TIME, "1s", "168h");
    }
}
