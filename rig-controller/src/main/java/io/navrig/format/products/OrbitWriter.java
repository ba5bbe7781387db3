package io.navrig.format.products;

import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.precise.Effect;
import io.navrig.core.precise.OrekitBridge;
import io.navrig.core.precise.Products;
import io.navrig.core.time.GpsTime;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.files.sp3.DataUsed;
import org.orekit.files.sp3.SP3;
import org.orekit.files.sp3.SP3Coordinate;
import org.orekit.files.sp3.SP3FileType;
import org.orekit.files.sp3.SP3Header;
import org.orekit.files.sp3.SP3Writer;
import org.orekit.frames.Frame;
import org.orekit.gnss.TimeSystem;
import org.orekit.utils.CartesianDerivativesFilter;
import org.orekit.utils.Constants;

/** Hands orbits to Orekit's SP3 writer. */
final class OrbitWriter {
    private static final double ACCURACY_M = 0.016;
    private static final int COMMENT_LINES = 4;
    private static final int GPS_EPOCH_MJD = 44_244;
    private static final double DAY_S = 86_400;

    private OrbitWriter() {}

    static void write(Products products, List<Satellite> satellites, List<GpsTime> times, Writer out)
            throws IOException {
        SP3 sp3 =
                new SP3(header(times, products.effects()), Constants.WGS84_EARTH_MU, OrbitCurve.NODES, Frame.getRoot());
        satellites.forEach(satellite -> sp3.addSatellite(satellite.toString()));
        for (int i = 0; i < satellites.size(); i++) {
            sp3.getHeader().setAccuracy(i, ACCURACY_M);
            for (GpsTime time : times) {
                sp3.getEphemeris(i).addCoordinate(node(products, satellites.get(i), time), Double.POSITIVE_INFINITY);
            }
        }
        new SP3Writer(out, "orbits", OrekitBridge.SCALES).write(sp3);
    }

    /** With the format's marks for what is missing. */
    private static SP3Coordinate node(Products products, Satellite satellite, GpsTime time) {
        return new SP3Coordinate(
                OrekitBridge.date(time),
                OrekitBridge.vector(products.orbit(satellite, time)
                        .map(Products.Orbit::positionEcefM)
                        .orElse(Vec3.ZERO)),
                null,
                Vector3D.ZERO,
                null,
                products.clock(satellite, time)
                        .map(Products.Clock::biasS)
                        .orElse(SP3Coordinate.DUMMY.getClockCorrection()),
                Double.NaN,
                0,
                Double.NaN,
                false,
                false,
                false,
                false);
    }

    private static SP3Header header(List<GpsTime> times, Set<Effect> effects) {
        GpsTime first = times.getFirst();
        double days = first.secondsSince(new GpsTime(0)) / DAY_S;
        SP3Header header = new SP3Header();
        header.setVersion('c');
        header.setFilter(CartesianDerivativesFilter.USE_P);
        header.setType(SP3FileType.MIXED);
        header.setTimeSystem(TimeSystem.GPS);
        header.setDataUsed(List.of(DataUsed.MIXED));
        header.setEpoch(OrekitBridge.date(first));
        header.setGpsWeek(first.week());
        header.setSecondsOfWeek(first.towS());
        header.setModifiedJulianDay(GPS_EPOCH_MJD + (int) days);
        header.setDayFraction(days % 1);
        header.setEpochInterval(times.get(1).secondsSince(first));
        header.setNumberOfEpochs(times.size());
        header.setCoordinateSystem("WGS84");
        header.setOrbitTypeKey("FIT");
        header.setAgency(ProductWriter.CENTRE);
        Stream.concat(EffectComments.of(effects).stream(), Stream.generate(() -> ""))
                .limit(COMMENT_LINES)
                .forEach(header::addComment);
        return header;
    }
}
