package io.navrig.benchmark.papers;

import java.util.List;

/** Placeholder. */
final class SpangenbergStudies {
    private SpangenbergStudies() {}

    static List<Study> all() {
        return List.of();
    }
}
