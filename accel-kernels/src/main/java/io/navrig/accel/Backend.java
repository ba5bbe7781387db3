package io.navrig.accel;

import java.util.Locale;

/** Where the kernels run. */
public enum Backend {
    /** Plain Java, one particle at a time. */
    SCALAR,
    /** The Vector API, at the widest size that the processor has. */
    SIMD;

    private static final String VECTOR_MODULE_PROBE = "jdk.incubator.vector.FloatVector";

    /** The fastest back end that this JVM can run. */
    public static Backend fastest() {
        return SIMD.isAvailable() ? SIMD : SCALAR;
    }

    /** False for SIMD in a JVM that lacks the module {@code jdk.incubator.vector}. */
    public boolean isAvailable() {
        if (this == SCALAR) {
            return true;
        }
        try {
            Class.forName(VECTOR_MODULE_PROBE, false, Backend.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The hardware that runs the kernels. */
    public String device() {
        return System.getProperty("os.arch") + " CPU, " + loops().describe();
    }

    ParticleLoops loops() {
        if (!isAvailable()) {
            throw new IllegalStateException("the simd back end needs java --add-modules jdk.incubator.vector");
        }
        return this == SIMD ? new SimdLoops() : new ScalarLoops();
    }
}
