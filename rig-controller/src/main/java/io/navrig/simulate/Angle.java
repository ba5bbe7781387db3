package io.navrig.simulate;

/** An angle along a path, with its first two derivatives by distance. */
record Angle(double rad, double perM, double perM2) {
    static final Angle ZERO = new Angle(0, 0, 0);

    Angle plus(double otherRad) {
        return new Angle(rad + otherRad, perM, perM2);
    }

    /** So much further on, with this third derivative. */
    Angle after(double m, double perM3) {
        return new Angle(
                rad + m * (perM + m * (perM2 / 2 + m * perM3 / 6)),
                perM + m * (perM2 + m * perM3 / 2),
                perM2 + m * perM3);
    }
}
