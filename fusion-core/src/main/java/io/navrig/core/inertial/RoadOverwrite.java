package io.navrig.core.inertial;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.road.Match;

/** Liu's feedback: the matched point and the road's azimuth replace the filter's, and its covariance is not told. */
record RoadOverwrite(StereoAid camera) implements RoadFeedback {
    @Override
    public boolean take(Platform platform, Point axle, Match match, double drivenM) {
        Strapdown strapdown = platform.strapdown();
        Vec3 forward = platform.forwardEnu();
        double leftRad = Math.IEEEremainder(Math.atan2(forward.x(), forward.y()) - match.azimuthRad(), 2 * Math.PI);
        if (Math.abs(leftRad) > Math.PI / 2) {
            // The car is reversing.
            return false;
        }
        Vec3 fromM = axle.offsetEnuM();
        Vec3 toM = strapdown.frame().offsetEnuM(match.point());
        Vec3 turnRad = States.Z.times(leftRad);
        Vec3 imuM = toM.plus(strapdown.offsetEnuM().minus(fromM).turnedAboutZ(leftRad));
        strapdown.correct(imuM.minus(strapdown.offsetEnuM()), Vec3.ZERO, Quaternion.about(turnRad));
        camera.carry(pose -> pose.carried(
                strapdown.ecefM(fromM),
                strapdown.ecefM(toM),
                Quaternion.about(strapdown.enuToEcef().rotate(turnRad))));
        return true;
    }
}
