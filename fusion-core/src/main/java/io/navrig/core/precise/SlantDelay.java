package io.navrig.core.precise;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.gnss.Troposphere;
import io.navrig.core.time.GpsTime;
import java.util.Set;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.models.earth.troposphere.NiellMappingFunctionModel;
import org.orekit.utils.TrackingCoordinates;

/**
 * The troposphere along one path: Saastamoinen's zenith delays in a standard atmosphere.
 *
 * @param wetMapping what a metre more at the zenith adds
 * @param gradientMapping what a metre of gradient towards the satellite adds, after Chen and Herring
 */
public record SlantDelay(double delayM, double wetMapping, double gradientMapping) {
    /** The delay falls by a factor of e over this height. */
    public static final double SCALE_HEIGHT_M = 7500;

    private static final double HUMIDITY = 0.6;
    private static final double FLAT_HUMIDITY = 0.7;
    /** Flat layers have no end at the horizon. */
    private static final double LEAST_FLAT_SINE = 0.03;
    /** Apart, so that the other models do not load Orekit. */
    private static final class Niell {
        static final NiellMappingFunctionModel MODEL = new NiellMappingFunctionModel(OrekitBridge.SCALES.getGPS());

        private Niell() {}
    }

    /** The model that suits measurements with these effects. */
    public static SlantDelay of(Set<Effect> effects, Geodetic site, double elevationRad, GpsTime time) {
        if (!effects.contains(Effect.TROPOSPHERE)) {
            return new SlantDelay(0, 0, 0);
        }
        if (!effects.contains(Effect.CURVED_LAYERS)) {
            return flat(site, elevationRad);
        }
        return effects.contains(Effect.NIELL_MAPPING) ? niell(site, elevationRad, time) : plain(site, elevationRad);
    }

    public static SlantDelay niell(Geodetic site, double elevationRad, GpsTime time) {
        double[] mapping = Niell.MODEL.mappingFactors(
                new TrackingCoordinates(0, elevationRad, 0),
                new GeodeticPoint(site.latRad(), site.lonRad(), site.heightM()),
                OrekitBridge.date(time));
        double dryM = Troposphere.zenithDelayM(site, 0);
        double wetM = Troposphere.zenithDelayM(site, HUMIDITY) - dryM;
        return new SlantDelay(mapping[0] * dryM + mapping[1] * wetM, mapping[1], gradientMapping(elevationRad));
    }

    /** With one mapping for the dry and the wet part. */
    public static SlantDelay plain(Geodetic site, double elevationRad) {
        double delayM = Troposphere.delayM(site, elevationRad);
        return new SlantDelay(delayM, delayM / Troposphere.delayM(site, Math.PI / 2), gradientMapping(elevationRad));
    }

    /** With the secant of the zenith angle, as RTKLIB's single-point solver assumes. */
    public static SlantDelay flat(Geodetic site, double elevationRad) {
        double mapping = 1 / Math.max(LEAST_FLAT_SINE, Math.sin(elevationRad));
        return new SlantDelay(
                mapping * Troposphere.zenithDelayM(site, FLAT_HUMIDITY), mapping, gradientMapping(elevationRad));
    }

    private static double gradientMapping(double elevationRad) {
        return 1 / (Math.sin(elevationRad) * Math.tan(elevationRad) + 0.0032);
    }
}
