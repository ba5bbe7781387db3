package io.navrig.input;

import java.nio.file.Path;

/** Where the public recordings are. They are not part of the product. */
public final class DataFolder {
    static final String PLACEHOLDER = "${NAVRIG_DATA}";

    private DataFolder() {}

    /** NAVRIG_DATA, or else ../shared/data seen from the checkout. */
    public static Path locate() {
        String given = System.getenv("NAVRIG_DATA");
        return given == null || given.isBlank()
                ? Path.of(System.getProperty("navrig.home", "."))
                        .toAbsolutePath()
                        .resolve("../shared/data")
                        .normalize()
                : Path.of(given);
    }
}
