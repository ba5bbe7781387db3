package io.navrig.simulate;

import io.navrig.core.geo.Geodetic;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Manoeuvres laid end to end. The driver brakes early enough for each, and carries straight on after the last. */
final class ManoeuvrePlan implements Course.Plan {
    private static final int MAX_MANOEUVRES = 200_000;

    private final Geodetic start;
    private final double initialMps;
    private final Limits limits;
    private final List<Manoeuvre> manoeuvres;
    private final Graph speedByTime = new Graph();
    /** At the start of each manoeuvre, and at the end of the last. */
    private final double[] distanceM;

    private final double[] headingRad;
    private final double[] offsetRightM;
    private final double[] timeS;
    private final Map<Setting, Double> fastestMps = new LinkedHashMap<>();

    ManoeuvrePlan(
            Geodetic start, double startHeadingRad, double initialMps, List<Manoeuvre> manoeuvres, Limits limits) {
        this.start = start;
        this.initialMps = initialMps;
        this.limits = limits;
        this.manoeuvres = manoeuvres;
        int count = manoeuvres.size();
        distanceM = new double[count + 1];
        headingRad = new double[count + 1];
        offsetRightM = new double[count + 1];
        timeS = new double[count + 1];
        double[] entryMps = entryLimitsMps();
        if (initialMps > entryMps[0] + 1e-9) {
            throw manoeuvres
                    .getFirst()
                    .setting()
                    .error("these can be entered at " + kmh(entryMps[0]) + " at most, and 'initial_speed' is "
                            + kmh(initialMps) + "; begin with a straight at that speed, long enough to brake on");
        }
        headingRad[0] = startHeadingRad;
        speedByTime.add(Course.LEAD_S, initialMps);
        double speedMps = initialMps;
        for (int i = 0; i < count; i++) {
            speedMps = drive(
                    i, speedMps, Math.min(entryMps[i + 1], manoeuvres.get(i).speedMps()));
            timeS[i + 1] = speedByTime.lastX();
            headingRad[i + 1] = headingRad[i] + manoeuvres.get(i).turnRad();
            offsetRightM[i + 1] = offsetRightM[i] + manoeuvres.get(i).shiftRightM();
        }
    }

    /** With their repeats written out. */
    static List<Manoeuvre> read(Setting simulate, double laneWidthM, Limits limits) {
        String cruise = Limits.initialSpeedMps(simulate).orElse(0.0) >= 1
                ? simulate.get("initial_speed").text()
                : "50km/h";
        List<Manoeuvre> lap = Manoeuvre.readAll(
                simulate.get("manoeuvres"), Limits.speedMps(simulate.get("speed", cruise)), laneWidthM, limits);
        long laps = simulate.get("repeat", "1").integer(1, Math.max(1, MAX_MANOEUVRES / lap.size()));
        return Collections.nCopies((int) laps, lap).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Says which manoeuvres are not driven as written. */
    void review(double durationS, Consumer<String> notices) {
        Set<Setting> seen = new HashSet<>();
        for (int i = 0; i < manoeuvres.size() && seen.add(manoeuvres.get(i).setting()); i++) {
            Setting item = manoeuvres.get(i).setting();
            String which = "the " + item.get("type").text() + " on line " + item.line();
            if (timeS[i] >= durationS) {
                notices.accept(
                        "the drive ends before " + which + ", which would begin at " + Wording.seconds(timeS[i]));
                return;
            }
            double reachedMps = fastestMps.getOrDefault(item, 0.0);
            if (item.find("speed").isPresent()
                    && reachedMps < 0.99 * manoeuvres.get(i).speedMps()) {
                notices.accept(
                        which + " reaches only " + kmh(reachedMps) + "; give it more room, or raise the 'limits'");
            }
        }
    }

    @Override
    public Course play(Consumer<String> notices) {
        return new Course() {
            private long step;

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
                return speedByTime.at(LEAD_S + ++step * Vehicle.STEP_S);
            }

            @Override
            public PathPoint at(double travelledM) {
                int i = Graph.intervalOf(distanceM, travelledM);
                PathPoint own = manoeuvres.get(i).at(travelledM - distanceM[i]);
                return new PathPoint(
                        own.heading().plus(headingRad[i]),
                        own.pitch(),
                        own.offsetRightM() + offsetRightM[i],
                        own.acrossRad());
            }
        };
    }

    private double[] entryLimitsMps() {
        double[] entryMps = new double[manoeuvres.size() + 1];
        entryMps[manoeuvres.size()] = manoeuvres.getLast().speedMps();
        for (int i = manoeuvres.size() - 1; i >= 0; i--) {
            entryMps[i] = Math.min(
                    manoeuvres.get(i).speedMps(),
                    Double.isNaN(freeM(i))
                            ? entryMps[i + 1] + limits.brakingMps2() * freeS(i)
                            : limits.speedBeforeBrakingMps(entryMps[i + 1], freeM(i)));
        }
        return entryMps;
    }

    /** Speeds up, cruises and brakes through one manoeuvre, and returns the speed at its end. */
    private double drive(int i, double entryMps, double exitLimitMps) {
        Manoeuvre manoeuvre = manoeuvres.get(i);
        double up = limits.accelerationMps2();
        double down = limits.brakingMps2();
        boolean timed = Double.isNaN(freeM(i));
        double exitMps = Math.min(
                exitLimitMps, timed ? entryMps + up * freeS(i) : Math.sqrt(entryMps * entryMps + 2 * up * freeM(i)));
        double meetMps = timed
                ? (up * down * freeS(i) + down * entryMps + up * exitMps) / (up + down)
                : Math.sqrt(
                        (2 * up * down * freeM(i) + down * entryMps * entryMps + up * exitMps * exitMps) / (up + down));
        double peakMps = Math.min(manoeuvre.speedMps(), meetMps);
        double upS = Math.max(0, peakMps - entryMps) / up;
        double downS = Math.max(0, peakMps - exitMps) / down;
        double rampsM = (upS * (entryMps + peakMps) + downS * (peakMps + exitMps)) / 2;
        double cruiseS = Math.max(0, timed ? freeS(i) - upS - downS : (freeM(i) - rampsM) / peakMps);
        speedByTime.add(speedByTime.lastX() + upS, peakMps);
        speedByTime.add(speedByTime.lastX() + cruiseS, peakMps);
        speedByTime.add(speedByTime.lastX() + downS, exitMps);
        distanceM[i + 1] = distanceM[i] + (timed ? leadM(i) + rampsM + cruiseS * peakMps : manoeuvre.lengthM());
        fastestMps.merge(manoeuvre.setting(), peakMps, Math::max);
        return exitMps;
    }

    /** The part of a manoeuvre in which the speed may change. */
    private double freeM(int i) {
        return Math.max(0, manoeuvres.get(i).lengthM() - leadM(i));
    }

    private double freeS(int i) {
        return manoeuvres.get(i).durationS() - (i == 0 ? Course.LEAD_S : 0);
    }

    private double leadM(int i) {
        return i == 0 ? initialMps * Course.LEAD_S : 0;
    }

    private static String kmh(double speedMps) {
        return Wording.number(speedMps * 3.6, 1) + " km/h";
    }
}
