package io.navrig.benchmark.papers;

import java.util.List;

/** Placeholder. */
final class TaoStudies {
    private TaoStudies() {}

    static List<Study> all() {
        return List.of();
    }
}
