package io.navrig.core.vision.image;

import io.navrig.core.geo.Vec3;
import java.util.List;

/**
 * One camera, by the model of Brown and Conrady.
 *
 * @param distortion in OpenCV's order: k1, k2, p1, p2, k3, and k4 to k6 of a divisor. Those left out are zero
 */
public record Lens(
        double focalUPx, double focalVPx, double skewPx, double centreUPx, double centreVPx, List<Double> distortion) {
    public static final int MAX_TERMS = 8;

    /** Where a direction in the camera's frame is seen. */
    Pixel project(Vec3 ray) {
        double x = ray.x() / ray.z();
        double y = ray.y() / ray.z();
        double r2 = x * x + y * y;
        double radial = (1 + r2 * (term(0) + r2 * (term(1) + r2 * term(4))))
                / (1 + r2 * (term(5) + r2 * (term(6) + r2 * term(7))));
        double bentX = x * radial + 2 * term(2) * x * y + term(3) * (r2 + 2 * x * x);
        double bentY = y * radial + 2 * term(3) * x * y + term(2) * (r2 + 2 * y * y);
        return new Pixel(focalUPx * bentX + skewPx * bentY + centreUPx, focalVPx * bentY + centreVPx);
    }

    private double term(int index) {
        return index < distortion.size() ? distortion.get(index) : 0;
    }
}
