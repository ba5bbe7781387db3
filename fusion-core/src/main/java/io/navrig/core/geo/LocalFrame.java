package io.navrig.core.geo;

/** The east-north-up frame at a position. */
public final class LocalFrame {
    private final Geodetic origin;
    private final Vec3 originEcefM;
    private final Vec3 east;
    private final Vec3 north;
    private final Vec3 up;

    public LocalFrame(Geodetic origin) {
        this.origin = origin;
        originEcefM = origin.ecefM();
        double cosLat = Math.cos(origin.latRad());
        east = new Vec3(-Math.sin(origin.lonRad()), Math.cos(origin.lonRad()), 0);
        up = new Vec3(cosLat * east.y(), -cosLat * east.x(), Math.sin(origin.latRad()));
        north = up.cross(east);
    }

    public Geodetic origin() {
        return origin;
    }

    public Vec3 originEcefM() {
        return originEcefM;
    }

    public Vec3 rotateToEnu(Vec3 ecef) {
        return new Vec3(east.dot(ecef), north.dot(ecef), up.dot(ecef));
    }

    public Vec3 rotateToEcef(Vec3 enu) {
        return east.times(enu.x()).plus(north.times(enu.y())).plus(up.times(enu.z()));
    }

    public Vec3 offsetEnuM(Geodetic position) {
        return rotateToEnu(position.ecefM().minus(originEcefM));
    }

    public Geodetic positionAt(Vec3 offsetEnuM) {
        return Geodetic.ofEcef(originEcefM.plus(rotateToEcef(offsetEnuM)));
    }
}
