package io.navrig.core.precise;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.geo.Wgs84;
import io.navrig.core.time.GpsTime;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.bodies.OneAxisEllipsoid;
import org.orekit.data.BodiesElements;
import org.orekit.data.FundamentalNutationArguments;
import org.orekit.frames.Frame;
import org.orekit.models.earth.displacement.OceanLoading;
import org.orekit.models.earth.displacement.OceanLoadingCoefficients;
import org.orekit.models.earth.displacement.TidalDisplacement;
import org.orekit.utils.Constants;
import org.orekit.utils.IERSConventions;
import org.orekit.utils.PVCoordinatesProvider;
import org.orekit.utils.TimeStampedPVCoordinates;

/** How far the ground stands from its conventional, tide-free place: chapter 7 of the IERS Conventions of 2010. */
public final class Tides {
    /** Loading changes little over this distance, except on a coast. */
    public static final double LOADING_REACH_M = 50_000;

    /** Every vector is Earth-fixed, so the frame is only a label. */
    private static final Frame EARTH = Frame.getRoot();

    private static final OneAxisEllipsoid ELLIPSOID =
            new OneAxisEllipsoid(Wgs84.SEMI_MAJOR_AXIS_M, Constants.WGS84_EARTH_FLATTENING, EARTH);
    private static final FundamentalNutationArguments ARGUMENTS =
            IERSConventions.IERS_2010.getNutationArguments(OrekitBridge.SCALES.getUTC(), OrekitBridge.SCALES);
    private static final TidalDisplacement SOLID = new TidalDisplacement(
            Constants.EIGEN5C_EARTH_EQUATORIAL_RADIUS,
            Constants.JPL_SSD_SUN_EARTH_PLUS_MOON_MASS_RATIO,
            Constants.JPL_SSD_EARTH_MOON_MASS_RATIO,
            body(SunAndMoon::sunEcefM),
            body(SunAndMoon::moonEcefM),
            IERSConventions.IERS_2010,
            false);

    private static final double POLE_UP_M_PER_ARCSEC = 0.033;
    private static final double POLE_LEVEL_M_PER_ARCSEC = 0.009;

    private Tides() {}

    /** The solid tide, and those of the oceans and the pole where the products give what they need. */
    public static Vec3 displacementEnuM(Products products, LocalFrame site, GpsTime time) {
        BodiesElements elements = ARGUMENTS.evaluateAll(OrekitBridge.date(time));
        Vector3D point = OrekitBridge.vector(site.originEcefM());
        Vector3D oceanM = loadingAt(products.station(), site.origin())
                .map(loading -> new OceanLoading(ELLIPSOID, loading).displacement(elements, EARTH, point))
                .orElse(Vector3D.ZERO);
        return site.rotateToEnu(OrekitBridge.vector(
                        SOLID.displacement(elements, EARTH, point).add(oceanM)))
                .plus(products.wobble(time)
                        .map(wobble -> poleEnuM(wobble, site.origin()))
                        .orElse(Vec3.ZERO));
    }

    public static Vec3 solidEnuM(LocalFrame site, GpsTime time) {
        return site.rotateToEnu(OrekitBridge.vector(SOLID.displacement(
                ARGUMENTS.evaluateAll(OrekitBridge.date(time)), EARTH, OrekitBridge.vector(site.originEcefM()))));
    }

    public static Optional<OceanLoadingCoefficients> loadingAt(Station station, Geodetic position) {
        return station.loadingSites().stream()
                .filter(site -> distanceM(site, position) < LOADING_REACH_M)
                .min(Comparator.comparingDouble(site -> distanceM(site, position)));
    }

    /** Equation 7.26. */
    static Vec3 poleEnuM(Products.Wobble wobble, Geodetic site) {
        double towards = wobble.m1Arcsec() * Math.cos(site.lonRad()) + wobble.m2Arcsec() * Math.sin(site.lonRad());
        double across = wobble.m1Arcsec() * Math.sin(site.lonRad()) - wobble.m2Arcsec() * Math.cos(site.lonRad());
        return new Vec3(
                POLE_LEVEL_M_PER_ARCSEC * Math.sin(site.latRad()) * across,
                -POLE_LEVEL_M_PER_ARCSEC * Math.cos(2 * site.latRad()) * towards,
                -POLE_UP_M_PER_ARCSEC * Math.sin(2 * site.latRad()) * towards);
    }

    private static double distanceM(OceanLoadingCoefficients site, Geodetic position) {
        GeodeticPoint place = site.getSiteLocation();
        return position.horizontalDistanceM(new Geodetic(place.getLatitude(), place.getLongitude(), 0));
    }

    private static PVCoordinatesProvider body(Function<SunAndMoon, Vec3> position) {
        return (date, _) -> new TimeStampedPVCoordinates(
                date, OrekitBridge.vector(position.apply(SunAndMoon.at(OrekitBridge.time(date)))), Vector3D.ZERO);
    }
}
