package io.navrig.benchmark.papers;

import java.util.List;

/** Placeholder. */
final class BenAfiaStudies {
    private BenAfiaStudies() {}

    static List<Study> all() {
        return List.of();
    }
}
