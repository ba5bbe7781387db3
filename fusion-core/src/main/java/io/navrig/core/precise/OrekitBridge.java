package io.navrig.core.precise;

import io.navrig.core.geo.Vec3;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.OffsetModel;
import org.orekit.time.TimeScales;

/** Orekit's time scales, made from our own leap seconds so that it needs no data bundle, and its types as ours. */
public final class OrekitBridge {
    private static final int TAI_MINUS_GPS_S = 19;
    private static final LocalDate FIRST_DAY = LocalDate.of(1980, 1, 1);
    private static final LocalDate LAST_DAY = LocalDate.of(2100, 1, 1);

    public static final TimeScales SCALES = TimeScales.of(leaps(), (_, _) -> List.of());

    private static final AbsoluteDate GPS_EPOCH = SCALES.getGpsEpoch();

    private OrekitBridge() {}

    public static AbsoluteDate date(GpsTime time) {
        return new AbsoluteDate(GPS_EPOCH, time.nanosSinceGpsEpoch(), TimeUnit.NANOSECONDS);
    }

    public static GpsTime time(AbsoluteDate date) {
        return new GpsTime(date.durationFrom(GPS_EPOCH, TimeUnit.NANOSECONDS));
    }

    public static Vec3 vector(Vector3D vector) {
        return new Vec3(vector.getX(), vector.getY(), vector.getZ());
    }

    public static Vector3D vector(Vec3 vector) {
        return new Vector3D(vector.x(), vector.y(), vector.z());
    }

    private static List<OffsetModel> leaps() {
        List<OffsetModel> leaps = new ArrayList<>();
        int lastS = -1;
        for (LocalDate day = FIRST_DAY; day.isBefore(LAST_DAY); day = day.plusMonths(6)) {
            int aheadS = (int) new UtcTime(day, 0).toGps().secondsSince(GpsTime.ofCalendar(day, 0));
            if (aheadS != lastS) {
                leaps.add(new OffsetModel(
                        new DateComponents(day.getYear(), day.getMonthValue(), 1), TAI_MINUS_GPS_S + aheadS));
                lastS = aheadS;
            }
        }
        return leaps;
    }
}
