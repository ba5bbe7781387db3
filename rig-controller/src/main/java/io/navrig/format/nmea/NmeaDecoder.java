package io.navrig.format.nmea;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.format.Particulars;
import io.navrig.format.PositionReport;
import io.navrig.format.gnss.Framer;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SequencedMap;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * Joins a device's sentences into one report for each instant. Dates are taken as the device gives them, never
 * corrected; until it gives one, the day is the one nearest to the drive's time.
 */
public final class NmeaDecoder {
    /** An instant's sentences are taken to be complete after this much silence about it. */
    private static final double SETTLE_S = 1;
    /** RMC often has fewer decimals than GGA. Further apart than this, both positions are reported. */
    private static final double SAME_POSITION_M = 2;

    private static final int MAX_POSITIONS = 8;
    private static final Set<String> MAIN_TYPES = Set.of("GGA", "RMC", "GNS");

    private final Framer framer = Framer.ofLink();
    private final BiConsumer<PositionReport, GpsTime> reports;
    /** By time of day, the one last spoken of at the end. A protection level may trail the next position. */
    private final SequencedMap<Long, Group> groups = new LinkedHashMap<>();
    /** How far the device's last date was from the drive's. */
    private long daysOff;

    private boolean mainSentenceSeen;
    private long damaged;
    private long senseless;
    /** Each report is passed on with the time at which the last sentence that added to it arrived. */
    public NmeaDecoder(BiConsumer<PositionReport, GpsTime> reports) {
        this.reports = reports;
    }

    /** Takes the bytes that arrived now. With none, it only lets time pass. */
    public void accept(byte[] bytes, GpsTime now) {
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
        framer.accept(bytes, piece -> {
            switch (piece.kind()) {
                case SENTENCE -> {
                    parse(piece.fields()).ifPresent(statement -> add(statement, now));
                    remark(piece.fields(), now);
                }
                case UNCHECKED_SENTENCE, WRONG_SENTENCE, CUT_SENTENCE -> damaged++;
                default -> {}
            }
        });
    }

    public void finish() {
        groups.values().forEach(Group::publish);
    }

    /** Sentences that were cut, or had a wrong checksum or none, as noise on the line would make them. */
    public long damaged() {
        return damaged;
    }

    /** Sentences that passed their checksum but whose fields make no sense, which only the device can cause. */
    public long senseless() {
        return senseless;
    }

    private Optional<NmeaStatement> parse(List<String> fields) {
        String type = NmeaSentences.type(fields);
        mainSentenceSeen |= MAIN_TYPES.contains(type);
        // GLL often repeats a fix under a time with other decimals, which would count it twice.
        if (!type.isEmpty() && !MAIN_TYPES.contains(type) && (mainSentenceSeen || "ZDA".equals(type))) {
            return Optional.empty();
        }
        try {
            return NmeaStatement.parse(fields);
        } catch (IllegalArgumentException e) {
            senseless++;
            return Optional.empty();
        }
    }

    private void add(NmeaStatement statement, GpsTime now) {
        long nanoOfDay = statement.nanoOfDay().orElse(UtcTime.of(now).nanoOfDay());
        Group group = groups.computeIfAbsent(nanoOfDay, _ -> new Group(nanoOfDay, now));
        groups.putLast(nanoOfDay, group);
        group.add(statement, now);
    }

    /** One without a time belongs to the position before it. None revives an old report. */
    private void remark(List<String> fields, GpsTime now) {
        try {
            NmeaRemark.parse(fields).ifPresent(remark -> {
                if (remark.nanoOfDay().isPresent()) {
                    long nanoOfDay = remark.nanoOfDay().getAsLong();
                    groups.computeIfAbsent(nanoOfDay, _ -> new Group(nanoOfDay, now))
                            .add(remark, now);
                } else {
                    groups.reversed().values().stream()
                            .filter(group -> group.aboutPosition)
                            .findFirst()
                            .filter(group -> group.unpublished)
                            .ifPresent(group -> group.add(remark, now));
                }
            });
        } catch (IllegalArgumentException e) {
            senseless++;
        }
    }

    /** The sentences about one instant. */
    private final class Group {
        private final long nanoOfDay;
        private final LocalDate nearestDay;
        private final List<Geodetic> positions = new ArrayList<>();
        private LocalDate day;
        private GpsTime arrival;
        private boolean aboutPosition;
        private boolean fromSatellites = true;
        private OptionalDouble hplM = OptionalDouble.empty();
        private boolean alert;
        private OptionalInt satellitesUsed = OptionalInt.empty();
        private Particulars particulars = Particulars.NONE;
        private boolean unpublished;

        Group(long nanoOfDay, GpsTime now) {
            this.nanoOfDay = nanoOfDay;
            nearestDay = NmeaStatement.nearestDay(nanoOfDay, now);
            day = nearestDay.plusDays(daysOff);
            arrival = now;
        }

        void add(NmeaRemark remark, GpsTime now) {
            if (unpublished && remark.particulars().laneAmbiguous() && !particulars.laneAmbiguous()) {
                // A warning is of use only once it has arrived.
                arrival = now;
            }
            particulars =
                    remark.combined() ? remark.particulars().or(particulars) : particulars.or(remark.particulars());
        }

        void add(NmeaStatement statement, GpsTime now) {
            particulars = particulars.or(Particulars.ofVelocity(statement.part().velocityEnuMps()));
            if (statement.alert() && !alert && hplM.isPresent()) {
                // The position went out as usable, and an alert that follows does not undo that.
                publish();
            }
            boolean news = (statement.part().aboutPosition() && !aboutPosition) || (statement.alert() && !alert);
            aboutPosition |= statement.part().aboutPosition();
            alert |= statement.alert();
            satellitesUsed = satellitesUsed.isPresent() ? satellitesUsed : statement.satellitesUsed();
            statement.date().ifPresent(date -> {
                day = date;
                daysOff = ChronoUnit.DAYS.between(nearestDay, date);
            });
            if (statement.part().position().isPresent()) {
                fromSatellites &= statement.fromSatellites();
                news |= addPosition(statement.part().position().get());
            }
            if (statement.hplM().orElse(Double.MAX_VALUE) < hplM.orElse(Double.MAX_VALUE)) {
                hplM = statement.hplM();
                news = true;
            }
            if (news) {
                arrival = now;
                unpublished = true;
            }
        }

        private boolean addPosition(Geodetic position) {
            Geodetic level = new Geodetic(position.latRad(), position.lonRad(), 0);
            for (int i = 0; i < positions.size(); i++) {
                if (level.horizontalDistanceM(positions.get(i)) <= SAME_POSITION_M) {
                    if (Double.isNaN(positions.get(i).heightM()) && !Double.isNaN(position.heightM())) {
                        positions.set(i, position);
                    }
                    return false;
                }
            }
            if (positions.size() == MAX_POSITIONS) {
                senseless++;
                return false;
            }
            positions.add(position);
            return true;
        }

        void publish() {
            if (unpublished && (aboutPosition || alert)) {
                GpsTime time = new UtcTime(day, nanoOfDay).toGps();
                if (positions.isEmpty()) {
                    reports.accept(
                            new PositionReport(time, Optional.empty(), false, hplM, alert, satellitesUsed), arrival);
                }
                positions.forEach(position -> reports.accept(
                        new PositionReport(time, Optional.of(position), fromSatellites, hplM, alert, satellitesUsed)
                                .with(particulars),
                        arrival));
            }
            unpublished = false;
        }
    }
}
