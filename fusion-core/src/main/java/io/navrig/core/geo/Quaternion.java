package io.navrig.core.geo;

/** A rotation, as a unit quaternion with Hamilton's product. */
public record Quaternion(double w, double x, double y, double z) {
    public static final Quaternion IDENTITY = new Quaternion(1, 0, 0, 0);

    /** Right-handed about the vector, by its length. */
    public static Quaternion about(Vec3 turnRad) {
        double angleRad = turnRad.norm();
        if (angleRad == 0) {
            return IDENTITY;
        }
        Vec3 part = turnRad.times(Math.sin(angleRad / 2) / angleRad);
        return new Quaternion(Math.cos(angleRad / 2), part.x(), part.y(), part.z());
    }

    /** The rotation that applies the other first, and then this one. */
    public Quaternion times(Quaternion other) {
        return new Quaternion(
                w * other.w - x * other.x - y * other.y - z * other.z,
                w * other.x + x * other.w + y * other.z - z * other.y,
                w * other.y - x * other.z + y * other.w + z * other.x,
                w * other.z + x * other.y - y * other.x + z * other.w);
    }

    /** The vector that {@link #about} makes this rotation of, no longer than pi. */
    public Vec3 turnRad() {
        Vec3 part = new Vec3(x, y, z);
        double sine = part.norm();
        return sine == 0 ? Vec3.ZERO : part.times(Math.copySign(2, w) * Math.atan2(sine, Math.abs(w)) / sine);
    }

    /** Of unit length again, after rounding or as read from a file. */
    public Quaternion normalised() {
        double length = Math.sqrt(w * w + x * x + y * y + z * z);
        return new Quaternion(w / length, x / length, y / length, z / length);
    }

    public Quaternion inverse() {
        return new Quaternion(w, -x, -y, -z);
    }

    public Vec3 rotate(Vec3 vector) {
        Vec3 axis = new Vec3(x, y, z);
        Vec3 twice = axis.cross(vector).times(2);
        return vector.plus(twice.times(w)).plus(axis.cross(twice));
    }
}
