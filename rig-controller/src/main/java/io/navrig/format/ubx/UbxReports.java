package io.navrig.format.ubx;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.time.GpsTime;
import io.navrig.format.Particulars;
import io.navrig.format.PositionReport;
import io.navrig.format.gnss.FixPart;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SequencedMap;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * Joins a device's NAV messages, in any order, into one report for each time of week. Dates are taken as the device
 * gives them, never corrected; until it flags one as valid, the week is the one nearest to the drive's time.
 */
public final class UbxReports {
    /** An epoch's messages are taken to be complete after this much silence about it. */
    private static final double SETTLE_S = 1;
    /** Further apart than this, both positions are reported. */
    private static final double SAME_POSITION_M = 2;

    private static final int MAX_PARTS = 24;

    private final BiConsumer<PositionReport, GpsTime> reports;
    /** By time of week, the one last spoken of at the end. */
    private final SequencedMap<Long, Group> groups = new LinkedHashMap<>();
    /** How far the device's last week was from the drive's. */
    private long weeksOffNs;

    private long senseless;

    /** Each report is passed on with the time at which the last message that changed it arrived. */
    public UbxReports(BiConsumer<PositionReport, GpsTime> reports) {
        this.reports = reports;
    }

    public void advanceTo(GpsTime now) {
        for (Iterator<Group> open = groups.values().iterator(); open.hasNext(); ) {
            Group group = open.next();
            if (now.secondsSince(group.arrival) > SETTLE_S) {
                group.publish();
                // The last one stays, so that a receiver that keeps repeating it is not taken to say something new.
                if (open.hasNext()) {
                    open.remove();
                }
            }
        }
    }

    public void accept(NavStatement statement, GpsTime now) {
        Group group = groups.computeIfAbsent(statement.towMs(), _ -> new Group(statement.nearestTo(now), now));
        groups.putLast(statement.towMs(), group);
        group.add(statement, now);
    }

    public void finish() {
        groups.values().forEach(Group::publish);
    }

    /** Messages beyond the number of different ones that an epoch can have. */
    public long senseless() {
        return senseless;
    }

    private final class Group {
        private final GpsTime nearest;
        private final Set<FixPart> parts = new LinkedHashSet<>();
        private GpsTime time;
        /** Of the message that gave the time. That of the position counts above those that only tell the time. */
        private int timeRank = Integer.MIN_VALUE;

        private GpsTime arrival;
        private boolean fromSatellites = true;
        private Optional<NavStatement.Level> level = Optional.empty();
        private boolean alert;
        private OptionalInt satellitesUsed = OptionalInt.empty();
        private List<Geodetic> positions = List.of();
        private Particulars particulars = Particulars.NONE;
        private boolean aboutPosition;
        private boolean unpublished;

        Group(GpsTime nearest, GpsTime now) {
            this.nearest = nearest;
            time = nearest.plusNanos(weeksOffNs);
            arrival = now;
        }

        void add(NavStatement statement, GpsTime now) {
            FixPart part = statement.part();
            if (part.claim() != FixPart.Claim.NONE && !parts.contains(part)) {
                if (parts.size() == MAX_PARTS) {
                    senseless++;
                    return;
                }
                parts.add(part);
            }
            statement.dated().filter(_ -> part.rank() > timeRank).ifPresent(dated -> {
                weeksOffNs = dated.nanosSince(nearest);
                time = statement.exactTime().orElse(dated);
                timeRank = part.rank();
            });
            fromSatellites &= statement.fromSatellites();
            particulars = particulars.or(statement.particulars());
            satellitesUsed = satellitesUsed.isPresent() ? satellitesUsed : statement.satellitesUsed();
            List<Geodetic> valid = distinctPositions();
            boolean tighter = levelM(statement.level()) < levelM(level);
            if (tighter
                    || !valid.equals(positions)
                    || (part.aboutPosition() && !aboutPosition)
                    || (statement.spoofed() && !alert)) {
                arrival = now;
                unpublished = true;
            }
            level = tighter ? statement.level() : level;
            positions = valid;
            aboutPosition |= part.aboutPosition();
            alert |= statement.spoofed();
        }

        private List<Geodetic> distinctPositions() {
            List<Geodetic> distinct = new ArrayList<>();
            for (FixPart part : FixPart.valid(parts)) {
                Geodetic position = part.position().orElseThrow();
                if (distinct.stream().allMatch(other -> other.horizontalDistanceM(position) > SAME_POSITION_M)) {
                    distinct.add(position);
                }
            }
            return distinct;
        }

        void publish() {
            if (unpublished && (aboutPosition || alert)) {
                if (positions.isEmpty()) {
                    report(Optional.empty());
                }
                positions.forEach(position -> report(Optional.of(position)));
            }
            unpublished = false;
        }

        private void report(Optional<Geodetic> position) {
            reports.accept(
                    new PositionReport(
                            time,
                            position,
                            fromSatellites && position.isPresent(),
                            level.stream()
                                    .mapToDouble(NavStatement.Level::horizontalM)
                                    .findAny(),
                            alert,
                            satellitesUsed,
                            level.stream().mapToDouble(NavStatement.Level::risk).findAny(),
                            particulars),
                    arrival);
        }

        private static double levelM(Optional<NavStatement.Level> level) {
            return level.map(NavStatement.Level::horizontalM).orElse(Double.POSITIVE_INFINITY);
        }
    }
}
