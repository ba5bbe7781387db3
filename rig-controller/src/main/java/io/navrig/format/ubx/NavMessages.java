package io.navrig.format.ubx;

import static io.navrig.format.ubx.UbxFrames.require;
import static io.navrig.format.ubx.UbxFrames.u1;
import static io.navrig.format.ubx.UbxFrames.u2;
import static io.navrig.format.ubx.UbxFrames.u4;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.Vec3;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.format.Particulars;
import io.navrig.format.gnss.FixPart;
import io.navrig.format.gnss.FixPart.Claim;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Reads one message of the NAV class, or HNR-PVT. */
final class NavMessages {
    /** A message with no validity flag is taken for a fix up to this accuracy, unless another one says more. */
    private static final double FIX_ACCURACY_M = 100;
    /** Ranks start above those of NMEA. */
    private static final int FIRST_RANK = 100;

    private static final List<Integer> COARSE_TO_FINE = List.of(
            UbxTypes.NAV_STATUS,
            UbxTypes.NAV_VELECEF,
            UbxTypes.NAV_POSECEF,
            UbxTypes.NAV_SOL,
            UbxTypes.NAV_VELNED,
            UbxTypes.HNR_PVT,
            UbxTypes.NAV_POSLLH,
            UbxTypes.NAV_PVAT,
            UbxTypes.NAV_PVT,
            UbxTypes.NAV_HPPOSECEF,
            UbxTypes.NAV_HPPOSLLH);
    /** The last whose time fits a long of nanoseconds with room to spare. */
    static final int LAST_WEEK = 9999;

    private static final long UNKNOWN = 0xffff_ffffL;

    private final ByteBuffer payload;
    private Optional<GpsTime> weekTime = Optional.empty();
    private Optional<UtcTime> utc = Optional.empty();
    private boolean resolved;
    private Claim claim = Claim.NONE;
    private Optional<Geodetic> position = Optional.empty();
    private Optional<Vec3> velocityEnuMps = Optional.empty();
    private Optional<Vec3> velocityEcefMps = Optional.empty();
    private boolean fromSatellites = true;
    private OptionalInt satellitesUsed = OptionalInt.empty();
    private Optional<NavStatement.Level> level = Optional.empty();
    private boolean spoofed;
    private Particulars particulars = Particulars.NONE;

    private NavMessages(ByteBuffer payload) {
        this.payload = payload;
    }

    static Optional<NavStatement> parse(int type, ByteBuffer payload) {
        int offset = UbxTypes.timeOfWeekOffset(type);
        // An empty message is a poll.
        if (offset < 0 || payload.limit() == 0) {
            return Optional.empty();
        }
        try {
            return Optional.of(new NavMessages(payload).read(type, u4(payload, offset)));
        } catch (IndexOutOfBoundsException | DateTimeException e) {
            throw new IllegalArgumentException(e);
        }
    }

    private NavStatement read(int type, long towMs) {
        require(towMs <= GpsTime.SECONDS_PER_WEEK * 1000L);
        switch (type) {
            case UbxTypes.NAV_PVT -> {
                solution(4, 11, 16, 20, (u1(payload, 78) & 1) == 0);
                // Before protocol 15, the message ends where the vehicle's heading would be.
                heading(84, payload.limit() > 84 && (u1(payload, 21) & 0x20) != 0);
            }
            // An accuracy of zero means that there is no such angle.
            case UbxTypes.NAV_ATT -> heading(16, u4(payload, 28) != 0);
            case UbxTypes.NAV_COV -> covariance();
            case UbxTypes.NAV_PVAT -> solution(6, 5, 20, 24, true);
            case UbxTypes.HNR_PVT -> highRate();
            case UbxTypes.NAV_SOL -> {
                status(10, true);
                weekTime(towMs, (u1(payload, 11) & 0b1100) == 0b1100);
                satellitesUsed = OptionalInt.of(u1(payload, 47));
                if (claim == Claim.FIX) {
                    position = Optional.of(Geodetic.ofEcef(vector(12).times(0.01)));
                    velocityEcefMps = Optional.of(vector(28).times(0.01));
                }
            }
            case UbxTypes.NAV_STATUS -> {
                status(4, true);
                spoofed = (u1(payload, 7) >> 3 & 3) >= 2;
            }
            case UbxTypes.NAV_POSLLH -> unflagged(geodetic(4, Vec3.ZERO), u4(payload, 20) * 1e-3);
            case UbxTypes.NAV_POSECEF -> unflagged(Geodetic.ofEcef(vector(4).times(0.01)), u4(payload, 16) * 0.01);
            case UbxTypes.NAV_HPPOSLLH -> {
                if ((u1(payload, 3) & 1) == 0) {
                    unflagged(geodetic(8, fine(24)), u4(payload, 28) * 1e-4);
                }
            }
            case UbxTypes.NAV_HPPOSECEF -> {
                if ((u1(payload, 23) & 1) == 0) {
                    unflagged(
                            Geodetic.ofEcef(vector(8).times(0.01).plus(fine(20).times(1e-4))), u4(payload, 24) * 1e-4);
                }
            }
            case UbxTypes.NAV_VELNED -> velocityEnuMps = Optional.of(enu(4).times(0.01));
            case UbxTypes.NAV_VELECEF -> velocityEcefMps = Optional.of(vector(4).times(0.01));
            case UbxTypes.NAV_TIMEGPS -> weekTime(towMs, (u1(payload, 11) & 3) == 3);
            case UbxTypes.NAV_TIMEUTC -> utc(12, 19, 8);
            case UbxTypes.NAV_PL -> level();
            default -> {}
        }
        FixPart part = new FixPart(
                FIRST_RANK + COARSE_TO_FINE.indexOf(type), claim, position, velocityEnuMps, velocityEcefMps);
        return new NavStatement(
                towMs,
                weekTime,
                utc,
                resolved,
                part,
                fromSatellites,
                satellitesUsed,
                level,
                spoofed,
                particulars.or(Particulars.ofVelocity(velocityEnuMps.filter(_ -> claim != Claim.NO_FIX))));
    }

    private void heading(int at, boolean valid) {
        if (valid) {
            double degrees = payload.getInt(at) / 1e5;
            require(Math.abs(degrees) <= 360);
            particulars = Particulars.ofHeading(Math.toRadians(degrees));
        }
    }

    /** The upper triangle, on north, east and down. */
    private void covariance() {
        if (u1(payload, 5) != 0) {
            particulars = Particulars.ofCovariance(
                    new LevelCovariance(payload.getFloat(28), payload.getFloat(16), payload.getFloat(20)));
        }
    }

    /** NAV-PVT and NAV-PVAT have the same fields from the type of fix on. */
    private void solution(int dateAt, int validAt, int nanoAt, int fixAt, boolean positionValid) {
        utc(dateAt, validAt, nanoAt);
        status(fixAt, positionValid);
        satellitesUsed = OptionalInt.of(u1(payload, fixAt + 3));
        if (claim == Claim.FIX) {
            position = Optional.of(geodetic(fixAt + 4, Vec3.ZERO));
            velocityEnuMps = Optional.of(enu(fixAt + 28).times(1e-3));
        }
    }

    /** It has speed and course, but no climb. */
    private void highRate() {
        utc(4, 11, 12);
        status(16, true);
        if (claim == Claim.FIX) {
            position = Optional.of(geodetic(20, Vec3.ZERO));
            velocityEnuMps = Optional.of(
                    new Vec3(0, payload.getInt(36) / 1e3, 0).turnedAboutZ(-Math.toRadians(payload.getInt(44) / 1e5)));
        }
    }

    /** The types are: none, reckoned, 2D, 3D, satellites with reckoning, and time only at a preset position. */
    private void status(int at, boolean positionValid) {
        int type = u1(payload, at);
        claim = positionValid && type >= 1 && type <= 5 && (u1(payload, at + 1) & 1) == 1 ? Claim.FIX : Claim.NO_FIX;
        fromSatellites = type != 1 && type != 5;
    }

    private void unflagged(Geodetic stated, double accuracyM) {
        position = Optional.of(stated);
        claim = accuracyM <= FIX_ACCURACY_M ? Claim.LIKELY_FIX : Claim.LIKELY_NO_FIX;
    }

    private void utc(int dateAt, int validAt, int nanoAt) {
        int valid = u1(payload, validAt);
        if ((valid & 3) == 3) {
            int year = u2(payload, dateAt);
            int hour = u1(payload, dateAt + 4);
            int minute = u1(payload, dateAt + 5);
            int second = u1(payload, dateAt + 6);
            // The other fields are rounded, so the nanoseconds may be negative.
            int nano = payload.getInt(nanoAt);
            require(year >= 1980 && year < 2170 && hour < 24 && minute < 60 && second <= 60);
            require(nano >= -1_000_000_000 && nano <= 1_000_000_000);
            utc = Optional.of(new UtcTime(
                    LocalDate.of(year, u1(payload, dateAt + 2), u1(payload, dateAt + 3)),
                    (hour * 3600L + minute * 60L + second) * 1_000_000_000L + nano));
            resolved = (valid & 4) != 0;
        }
    }

    private void weekTime(long towMs, boolean valid) {
        if (valid) {
            int week = u2(payload, 8);
            require(week <= LAST_WEEK);
            weekTime = Optional.of(GpsTime.ofWeek(week, 0).plusNanos(towMs * 1_000_000 + payload.getInt(4)));
        }
    }

    /**
     * In each of the three frames, the first two axes are horizontal and each has a level and the stated risk, in per
     * cent, to itself. So the level of the distance is the corner of their rectangle, and its risk is the sum of theirs.
     */
    private void level() {
        int frame = u1(payload, 4);
        long firstMm = u4(payload, 16);
        long secondMm = u4(payload, 20);
        if (u1(payload, 3) == 1 && frame >= 1 && frame <= 3 && firstMm != UNKNOWN && secondMm != UNKNOWN) {
            level = Optional.of(new NavStatement.Level(
                    Math.hypot((double) firstMm, (double) secondMm) / 1000,
                    Math.min(
                            1,
                            BigDecimal.valueOf(2L * u1(payload, 1), 2 - payload.get(2))
                                    .doubleValue())));
        }
    }

    private Geodetic geodetic(int at, Vec3 fine) {
        Vec3 coarse = vector(at);
        double lonDeg = coarse.x() / 1e7 + fine.x() / 1e9;
        double latDeg = coarse.y() / 1e7 + fine.y() / 1e9;
        require(Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 180);
        return Geodetic.ofDegrees(latDeg, lonDeg, coarse.z() / 1e3 + fine.z() / 1e4);
    }

    private Vec3 enu(int at) {
        Vec3 ned = vector(at);
        return new Vec3(ned.y(), ned.x(), -ned.z());
    }

    private Vec3 vector(int at) {
        return new Vec3(payload.getInt(at), payload.getInt(at + 4), payload.getInt(at + 8));
    }

    private Vec3 fine(int at) {
        return new Vec3(payload.get(at), payload.get(at + 1), payload.get(at + 2));
    }
}
