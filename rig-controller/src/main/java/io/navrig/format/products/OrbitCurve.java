package io.navrig.format.products;

import io.navrig.core.geo.Vec3;
import io.navrig.core.geo.Wgs84;
import io.navrig.core.precise.Products;
import io.navrig.core.time.GpsTime;
import java.util.Optional;
import org.hipparchus.analysis.interpolation.HermiteInterpolator;

/** A polynomial through the positions around an instant, in a frame that does not turn. */
final class OrbitCurve {
    static final int NODES = 11;
    private static final int LEAST_NODES = 7;
    private static final double MAX_SIGMA_M = 3;

    private OrbitCurve() {}

    /** Empty in a gap, and more than a step past the end. */
    static Optional<Products.Orbit> at(Series positionsM, double stepS, GpsTime time) {
        if (positionsM.size() < LEAST_NODES) {
            return Optional.empty();
        }
        int centre = Math.max(0, positionsM.floor(time.plusSeconds(Shelf.FLIGHT_S)));
        double sinceS = time.secondsSince(positionsM.time(centre));
        int first = centre;
        int last = centre;
        while (last - first + 1 < NODES) {
            boolean earlier = first > 0 && isStep(positionsM, first - 1, stepS);
            boolean later = last + 1 < positionsM.size() && isStep(positionsM, last, stepS);
            if (later && (!earlier || last - centre <= centre - first)) {
                last++;
            } else if (earlier) {
                first--;
            } else {
                break;
            }
        }
        // A table that breaks off before the file does may be hiding a manoeuvre.
        boolean inGap = last == centre && centre + 1 < positionsM.size() && sinceS > Shelf.FLIGHT_S;
        if (last - first + 1 < LEAST_NODES || inGap || sinceS < -Shelf.FLIGHT_S || sinceS > stepS) {
            return Optional.empty();
        }
        double[][] fitted = fit(positionsM, first, last, time);
        Vec3 positionM = vector(fitted[0]);
        double sigmaM = 0;
        if (Math.min(centre - first, last - centre) < NODES / 2 - 1) {
            // What the furthest node changes is about what is still missing.
            int skip = centre - first > last - centre ? 1 : 0;
            sigmaM = vector(fit(positionsM, first + skip, last - 1 + skip, time)[0])
                    .minus(positionM)
                    .norm();
        }
        Vec3 velocityMps = vector(fitted[1]).minus(new Vec3(0, 0, Wgs84.EARTH_RATE_RAD_S).cross(positionM));
        return sigmaM < MAX_SIGMA_M
                ? Optional.of(new Products.Orbit(positionM, velocityMps, sigmaM))
                : Optional.empty();
    }

    private static boolean isStep(Series series, int index, double stepS) {
        return series.stepS(index) < 1.5 * stepS;
    }

    private static double[][] fit(Series positionsM, int first, int last, GpsTime time) {
        HermiteInterpolator polynomial = new HermiteInterpolator();
        for (int i = first; i <= last; i++) {
            double afterS = positionsM.time(i).secondsSince(time);
            Vec3 nodeM = vector(positionsM.row(i)).turnedAboutZ(Wgs84.EARTH_RATE_RAD_S * afterS);
            polynomial.addSamplePoint(afterS, new double[] {nodeM.x(), nodeM.y(), nodeM.z()});
        }
        return polynomial.derivatives(0, 1);
    }

    private static Vec3 vector(double[] values) {
        return new Vec3(values[0], values[1], values[2]);
    }
}
