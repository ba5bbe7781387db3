package io.navrig.simulate;

import io.navrig.core.geo.Geodetic;
import io.navrig.input.Wording;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Drives a route at its speed or by its times, as far as the limits allow. Only the path nearby is held. */
final class RouteCourse implements Course {
    static final double TOP_SPEED_MPS = 70;

    private static final double KEPT_BEHIND_M = 50;
    private static final double HORIZON_MARGIN_M = 50;
    private static final double SPEED_LAG_S = 1;
    private static final double CATCH_UP_PER_S2 = 0.25;
    /** The most by which a vehicle that is late outruns the track. */
    private static final double CATCH_UP_FACTOR = 1.25;

    private static final double CATCH_UP_MPS = 2;
    private static final double AT_STOP_M = 1;
    private static final double LATE_S = 5;
    private static final double LATE_M = 10;

    private final Route route;
    private final Limits limits;
    private final Consumer<String> notices;
    private final Steering steering;
    private final Geodetic start;
    private final double initialMps;
    private final Iterator<Route.Stop> laterStops;
    /** The stops within the path laid so far. */
    private final Deque<Halt> halts = new ArrayDeque<>();

    private Route.@Nullable Stop nextStop;
    private Link first;
    private Link last;
    private Link planned;
    private Link asked;
    private long step;
    private double plannedM;
    private double speedMps;
    private boolean late;

    private record Halt(double atM, Route.Stop stop) {}

    private static final class Link {
        private final Steering.Piece piece;
        /** What its bend allows. */
        private final double bendMps;
        /** Also what the bends around it allow. */
        private double limitMps;

        private @Nullable Link before;
        private @Nullable Link after;

        Link(Steering.Piece piece, Limits limits) {
            this.piece = piece;
            bendMps = Math.min(
                    TOP_SPEED_MPS,
                    limits.corneringSpeedMps(Math.max(
                            Math.abs(piece.heading().perM()),
                            Math.abs(piece.at(piece.toM()).heading().perM()))));
            limitMps = bendMps;
        }
    }

    RouteCourse(Route route, Limits limits, Optional<Double> initialMps, Consumer<String> notices) {
        this.route = route;
        this.limits = limits;
        this.notices = notices;
        steering = new Steering(route);
        start = steering.position();
        laterStops = route.stops();
        nextStop = laterStops.hasNext() ? laterStops.next() : null;
        first = new Link(steering.next(), limits);
        last = first;
        planned = first;
        asked = first;
        speedMps = Math.min(TOP_SPEED_MPS, initialMps.orElseGet(() -> route.isTimed() ? -route.dueM(-1) : 0));
        plannedM = speedMps * LEAD_S;
        speedMps = Math.max(0, Math.min(speedMps, allowedMps()));
        plannedM = speedMps * LEAD_S;
        planned = first;
        this.initialMps = speedMps;
    }

    @Override
    public Geodetic start() {
        return start;
    }

    @Override
    public double initialSpeedMps() {
        return initialMps;
    }

    @Override
    public double nextSpeedMps() {
        double timeS = LEAD_S + step++ * Vehicle.STEP_S;
        double allowedMps = allowedMps();
        double wantedMps = route.isTimed() ? timedMps(timeS) : route.speedMps(0);
        Halt halt = halts.peek();
        if (halt != null
                && halt.atM() - plannedM < AT_STOP_M
                && timeS >= halt.stop().arriveS()) {
            wantedMps = 0;
            if (speedMps == 0 && timeS >= halt.stop().leaveS()) {
                halts.poll();
            }
        }
        double nextMps = Math.clamp(
                Math.min(wantedMps, allowedMps),
                Math.max(0, speedMps - limits.brakingMps2() * Vehicle.STEP_S),
                speedMps + limits.accelerationMps2() * Vehicle.STEP_S);
        plannedM += (speedMps + nextMps) / 2 * Vehicle.STEP_S;
        speedMps = nextMps;
        while (first.piece.toM() < plannedM - KEPT_BEHIND_M && first.after != null) {
            first = first.after;
            first.before = null;
        }
        return speedMps;
    }

    @Override
    public PathPoint at(double travelledM) {
        asked = linkAt(asked, travelledM);
        return asked.piece.at(travelledM);
    }

    /** By the bends and the stop ahead. */
    private double allowedMps() {
        layTo(plannedM + speedMps * speedMps / (2 * limits.brakingMps2()) + HORIZON_MARGIN_M);
        planned = linkAt(planned, plannedM);
        double reachedM = plannedM + speedMps * Vehicle.STEP_S;
        double allowedMps = Math.min(
                planned.limitMps,
                limits.speedBeforeBrakingMps(
                        Objects.requireNonNull(planned.after).limitMps, planned.piece.toM() - reachedM));
        Halt halt = halts.peek();
        return halt == null ? allowedMps : Math.min(allowedMps, limits.speedBeforeBrakingMps(0, halt.atM() - reachedM));
    }

    /** Follows the track's speed, and closes the gap to where it is due. */
    private double timedMps(double timeS) {
        Steering.Piece piece = planned.piece;
        double alongM = piece.fromAlongM()
                + (Objects.requireNonNull(planned.after).piece.fromAlongM() - piece.fromAlongM())
                        * (plannedM - piece.fromM())
                        / piece.lengthM();
        if (!late && alongM < route.dueM(timeS - LATE_S) - LATE_M) {
            late = true;
            notices.accept("at " + Wording.seconds(Math.rint(timeS)) + " the vehicle is over " + Wording.seconds(LATE_S)
                    + " behind the route's times; higher 'limits' may let it keep up");
        }
        double beforeM = route.dueM(timeS - 1);
        double nowM = route.dueM(timeS);
        double afterM = route.dueM(timeS + 1);
        double dueMps = (afterM - beforeM) / 2;
        double wantedMps2 =
                afterM - 2 * nowM + beforeM + (dueMps - speedMps) / SPEED_LAG_S + CATCH_UP_PER_S2 * (nowM - alongM);
        return Math.min(
                speedMps + wantedMps2 * Vehicle.STEP_S,
                CATCH_UP_FACTOR * Math.max(dueMps, route.speedMps(alongM)) + CATCH_UP_MPS);
    }

    private Link linkAt(Link near, double travelledM) {
        layTo(travelledM + 1);
        Link link = near;
        while (travelledM < link.piece.fromM() && link.before != null) {
            link = link.before;
        }
        while (travelledM >= link.piece.toM() && link.after != null) {
            link = link.after;
        }
        return link;
    }

    private void layTo(double travelledM) {
        while (last.piece.fromM() <= travelledM) {
            Link link = new Link(steering.next(), limits);
            link.before = last;
            last.after = link;
            while (nextStop != null && nextStop.alongM() <= link.piece.fromAlongM()) {
                double fromAlongM = last.piece.fromAlongM();
                double share = (nextStop.alongM() - fromAlongM) / Math.max(1e-9, link.piece.fromAlongM() - fromAlongM);
                halts.add(new Halt(last.piece.fromM() + share * last.piece.lengthM(), nextStop));
                nextStop = laterStops.hasNext() ? laterStops.next() : null;
            }
            last = link;
            spreadLimit(link);
        }
    }

    /** A bend's speed holds for the rounding time around it, and the braking for it comes before that. */
    private void spreadLimit(Link link) {
        for (Link earlier = link.before; earlier != null; earlier = earlier.before) {
            double gapM = link.piece.fromM() - earlier.piece.toM();
            if (gapM <= earlier.bendMps * LEAD_S) {
                link.limitMps = Math.min(link.limitMps, earlier.bendMps);
            }
            double heldM = link.bendMps * LEAD_S;
            double allowedMps = limits.speedBeforeBrakingMps(
                    link.bendMps, gapM < heldM ? 0 : gapM + earlier.piece.lengthM() - heldM);
            if (allowedMps >= earlier.limitMps && gapM > heldM) {
                return;
            }
            earlier.limitMps = Math.min(earlier.limitMps, allowedMps);
        }
    }
}
